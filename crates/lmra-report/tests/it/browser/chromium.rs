//! Drives a headless Chromium through its DevTools pipe, which needs no network port.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::{Value, json};
use tempfile::TempDir;

const NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --remote-debugging-pipe";
const PATIENCE: Duration = Duration::from_secs(120);

/// A browser with one page open.
pub(super) struct Chromium {
    process: Child,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Option<Value>,
    folder: TempDir,
}

fn program() -> PathBuf {
    let on_path = |name| {
        env::split_paths(&env::var_os("PATH")?)
            .map(|folder| folder.join(name))
            .find(|it| it.is_file())
    };
    let found =
        env::var_os("CHROMIUM").map(PathBuf::from).or_else(|| NAMES.into_iter().find_map(on_path));
    found.expect("no Chromium on PATH: install it, or name it in CHROMIUM")
}

impl Chromium {
    pub(super) fn showing(html: &str) -> Self {
        let mut browser = Self::start();
        let page = browser.folder.path().join("report.html");
        fs::write(&page, html).unwrap();
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        browser.evaluate(
            "new Promise((done) => setInterval(() => document.readyState == 'complete' && done(), 20))",
        );
        browser
    }

    fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let is_root = folder.path().metadata().unwrap().uid() == 0;
        // Chromium reads descriptor 3 and writes descriptor 4, which the shell can arrange.
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null"#])
            .arg(program())
            .args(FLAGS.split_whitespace())
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.path().join("errors")).unwrap())
            .spawn()
            .unwrap();
        let (output, (sender, messages)) =
            (BufReader::new(process.stdout.take().unwrap()), mpsc::channel());
        thread::spawn(move || {
            let mut parsed =
                output.split(0).map_while(|bytes| serde_json::from_slice(&bytes.ok()?).ok());
            parsed.try_for_each(|message| sender.send(message))
        });
        Self { process, messages, events: Vec::new(), session: None, folder }
    }

    /// Calls never overlap, so they can all have the same id.
    fn call(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({ "id": 1, "method": method, "params": params });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        loop {
            let mut message = self.messages.recv_timeout(PATIENCE).unwrap_or_else(|error| {
                panic!(
                    "{request}: {error}\n{:?}",
                    fs::read_to_string(self.folder.path().join("errors"))
                )
            });
            if message["id"].is_null() {
                self.events.push(message);
            } else {
                assert!(message["error"].is_null(), "{request}: {message}");
                return message["result"].take();
            }
        }
    }

    pub(super) fn evaluate(&mut self, script: &str) -> Value {
        let params = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", params);
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// Waits until the page has read its data, or has said that it cannot.
    pub(super) fn ready(mut self) -> Self {
        let is_settled = "document.querySelector('.ready, #found .warning')";
        self.evaluate(&format!(
            "new Promise((done) => setInterval(() => {is_settled} && done(), 20))"
        ));
        self
    }

    pub(super) fn texts(&mut self, selector: &str) -> Vec<String> {
        let script =
            format!("[...document.querySelectorAll({selector:?})].map((it) => it.textContent)");
        serde_json::from_value(self.evaluate(&script)).unwrap()
    }

    pub(super) fn click(&mut self, selector: &str) {
        // Shapes in a drawing have no `click` method.
        let click = "new MouseEvent('click', { bubbles: true })";
        self.evaluate(&format!("document.querySelector({selector:?}).dispatchEvent({click})"));
    }

    /// Presses the mouse button `count` times where `selector` is, after scrolling it into view.
    /// Returns how far the page moved.
    pub(super) fn point_at(&mut self, selector: &str, count: u32) -> f64 {
        let place = self.evaluate(&format!(
            "{{ const it = document.querySelector({selector:?});
                it.scrollIntoView({{ block: 'nearest', inline: 'nearest' }});
                const {{ x, y, width, height }} = it.getBoundingClientRect();
                [x + width / 2, y + height / 2, scrollY] }}"
        ));
        for (count, kind) in
            (1..=count).flat_map(|it| [(it, "mousePressed"), (it, "mouseReleased")])
        {
            let event = json!({ "type": kind, "x": place[0], "y": place[1], "button": "left", "clickCount": count });
            self.call("Input.dispatchMouseEvent", event);
        }
        self.number("scrollY") - place[2].as_f64().unwrap()
    }

    /// Presses and releases each of `keys`, which spaces separate.
    pub(super) fn press(&mut self, keys: &str) {
        for name in keys.split(' ') {
            let (key, code, text) = match name.trim_start_matches("Shift+") {
                "Tab" => ("Tab", 9, ""),
                "Enter" => ("Enter", 13, "\r"),
                "Escape" => ("Escape", 27, ""),
                "Space" => (" ", 32, " "),
                "End" => ("End", 35, ""),
                "Home" => ("Home", 36, ""),
                "Left" => ("ArrowLeft", 37, ""),
                "Up" => ("ArrowUp", 38, ""),
                "Right" => ("ArrowRight", 39, ""),
                "Down" => ("ArrowDown", 40, ""),
                sign => (sign, 0, sign),
            };
            let modifiers = if name.starts_with("Shift+") { 8 } else { 0 };
            for kind in ["keyDown", "keyUp"] {
                let event = json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text, "modifiers": modifiers });
                self.call("Input.dispatchKeyEvent", event);
            }
        }
    }

    pub(super) fn resize(&mut self, width: u32, height: u32) {
        let screen =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", screen);
    }

    pub(super) fn number(&mut self, script: &str) -> f64 {
        self.evaluate(script).as_f64().expect(script)
    }

    /// What a screen reader calls each button.
    pub(super) fn buttons(&mut self) -> Vec<String> {
        let tree = self.call("Accessibility.getFullAXTree", json!({}));
        let buttons =
            tree["nodes"].as_array().unwrap().iter().filter(|it| it["role"]["value"] == "button");
        buttons.map(|it| it["name"]["value"].as_str().unwrap().to_owned()).collect()
    }

    /// Types over what the search box holds.
    pub(super) fn search(&mut self, text: &str) {
        self.evaluate("query.focus(); query.select()");
        self.call("Input.insertText", json!({ "text": text }));
    }

    /// Fails if a script threw, the browser logged a complaint, or another file was asked for.
    pub(super) fn assert_untroubled(&self) {
        let is_trouble = |event: &&Value| match event["method"].as_str().unwrap() {
            "Runtime.exceptionThrown" | "Log.entryAdded" => true,
            "Network.requestWillBeSent" => {
                let url = event["params"]["request"]["url"].as_str().unwrap();
                !url.starts_with("data:") && !url.ends_with("/report.html")
            }
            _ => false,
        };
        assert_eq!(self.events.iter().find(is_trouble), None);
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        // Chromium quits once its pipe is closed, which ends the messages.
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
