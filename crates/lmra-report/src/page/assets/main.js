// Brings the page to life. The body gets the class "ready" once it is.

function setUpDrawings(choices, drawings) {
  for (const choice of choices) {
    choice.onchange = () => drawings.forEach((drawing, at) => (drawing.hidden = at !== Number(choice.value)));
  }
}

async function main() {
  const find = (id) => document.getElementById(id);
  setUpDrawings(document.getElementsByName("scale"), document.querySelectorAll(".drawing"));
  try {
    setUpPage(await readIndex(find("index")), find);
    document.body.classList.add("ready");
  } catch (error) {
    const message = `This browser cannot open the list of nodes and communities: ${error}`;
    find("found").replaceChildren(element("p", { className: "warning" }, message));
    throw error;
  }
}

main();
