//! A headless Chromium, driven over WebDriver. A missing `chromedriver` fails the test.

use std::io::{BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use rustix::process::{Pid, Signal, geteuid, kill_process_group};
use serde_json::{Value, json};
use tempfile::TempDir;

const FLAGS: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];
/// The key under which WebDriver names an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";

/// WebDriver's names for keys that are no characters.
pub mod key {
    pub const TAB: &str = "\u{e004}";
    pub const ENTER: &str = "\u{e007}";
    pub const SHIFT: &str = "\u{e008}";
    pub const CONTROL: &str = "\u{e009}";
    pub const ESCAPE: &str = "\u{e00c}";
    pub const END: &str = "\u{e010}";
    pub const LEFT: &str = "\u{e012}";
    pub const RIGHT: &str = "\u{e014}";
    pub const DOWN: &str = "\u{e015}";
    pub const F8: &str = "\u{e038}";
}

pub struct Browser {
    driver: Child,
    agent: ureq::Agent,
    url: String,
    folder: TempDir,
}

pub struct Element<'a> {
    browser: &'a Browser,
    id: String,
}

impl Browser {
    pub fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut driver = Command::new("chromedriver")
            .arg("--port=0")
            .env("TMPDIR", folder.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .expect("chromedriver must be on PATH (Debian: chromium and chromium-driver)");
        let mut lines = BufReader::new(driver.stdout.take().unwrap()).lines().map_while(Result::ok);
        let port = lines
            .find_map(|line| {
                line.split_once("successfully on port ")?
                    .1
                    .trim_end_matches('.')
                    .parse::<u16>()
                    .ok()
            })
            .expect("chromedriver did not start");
        std::thread::spawn(move || lines.for_each(drop));
        let config = ureq::Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .timeout_global(Some(Duration::from_secs(120)));
        let url = format!("http://127.0.0.1:{port}/session");
        let mut browser = Self { driver, agent: config.build().into(), url, folder };

        let mut flags = FLAGS.to_vec();
        flags.extend(geteuid().is_root().then_some("--no-sandbox"));
        let wanted = json!({"alwaysMatch": {"goog:chromeOptions": {"args": flags}}});
        let session = browser.post("", &json!({"capabilities": wanted}));
        browser.url += &format!("/{}", session["sessionId"].as_str().unwrap());
        browser
    }

    /// Sends any WebDriver command of the session, and returns its value.
    pub fn post(&self, path: &str, body: &Value) -> Value {
        let request = self.agent.post(format!("{}{path}", self.url));
        let mut response = request.content_type("application/json").send(body.to_string()).unwrap();
        let mut reply: Value = serde_json::from_reader(response.body_mut().as_reader()).unwrap();
        assert!(response.status().is_success(), "{path}: {}", reply["value"]["message"]);
        reply["value"].take()
    }

    fn devtools(&self, command: &str, parameters: &Value) -> Value {
        self.post("/goog/cdp/execute", &json!({"cmd": command, "params": parameters}))
    }

    pub fn navigate(&self, url: &str) {
        self.post("/url", &json!({"url": url}));
    }

    /// Opens text as a file. The extension of `name` says whether it is HTML or SVG.
    pub fn show(&self, name: &str, content: &str) {
        let path = self.folder.path().join(name);
        std::fs::write(&path, content).unwrap();
        self.navigate(&format!("file://{}", path.display()));
    }

    /// Runs the body of a function, and returns what it returns. A promise is awaited.
    pub fn execute(&self, script: &str) -> Value {
        self.post("/execute/sync", &json!({"script": script, "args": []}))
    }

    /// The first element that a CSS selector matches.
    pub fn find(&self, selector: &str) -> Element<'_> {
        let found = self.post("/element", &json!({"using": "css selector", "value": selector}));
        Element { browser: self, id: found[ELEMENT].as_str().unwrap().to_owned() }
    }

    /// Presses keys wherever the focus is. A modifier is held for the key after it.
    pub fn press(&self, keys: &str) {
        let stroke = |kind: &str, key: char| json!({"type": kind, "value": key});
        let (mut strokes, mut held) = (Vec::new(), Vec::new());
        for key in keys.chars() {
            strokes.push(stroke("keyDown", key));
            held.push(key);
            if !key::CONTROL.contains(key) && !key::SHIFT.contains(key) {
                strokes.extend(held.drain(..).rev().map(|key| stroke("keyUp", key)));
            }
        }
        let keyboard = json!({"type": "key", "id": "keyboard", "actions": strokes});
        self.post("/actions", &json!({"actions": [keyboard]}));
    }

    /// Saves downloads in this folder.
    pub fn download_to(&self, folder: &Path) {
        let behaviour = json!({"behavior": "allow", "downloadPath": folder});
        self.devtools("Browser.setDownloadBehavior", &behaviour);
    }

    /// Sets the size of the page's window, without its frame.
    pub fn resize(&self, width: u32, height: u32) {
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.devtools("Emulation.setDeviceMetricsOverride", &size);
    }

    /// `scheme` is `light` or `dark`.
    pub fn prefer_colours(&self, scheme: &str) {
        let feature = json!({"name": "prefers-color-scheme", "value": scheme});
        self.devtools("Emulation.setEmulatedMedia", &json!({"features": [feature]}));
    }

    /// Saves what the window shows as a PNG file.
    #[allow(dead_code, reason = "for looking at a page while a test is written")]
    pub fn screenshot(&self, path: impl AsRef<Path>) {
        let picture = self.devtools("Page.captureScreenshot", &json!({}));
        let bytes = BASE64_STANDARD.decode(picture["data"].as_str().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
}

impl Element<'_> {
    pub fn click(&self) {
        self.browser.post(&format!("/element/{}/click", self.id), &json!({}));
    }

    pub fn send_keys(&self, keys: &str) {
        self.browser.post(&format!("/element/{}/value", self.id), &json!({"text": keys}));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.agent.delete(&self.url).call();
        let _ = kill_process_group(Pid::from_child(&self.driver), Signal::KILL);
        let _ = self.driver.wait();
    }
}
