//! A page of `serve` in a browser, with its own server and file.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::chromium::{Browser, key};

const AXE: &str = "tests/web/node_modules/axe-core/axe.min.js";
const MOST_TABS: usize = 200;

pub struct Page {
    pub browser: Browser,
    pub folder: TempDir,
    pub file: PathBuf,
    server: Child,
}

impl Page {
    /// Without content, the file does not exist yet.
    pub fn open(content: Option<&str>) -> Self {
        Self::open_with(content, &[])
    }

    pub fn open_with(content: Option<&str>, flags: &[&str]) -> Self {
        let page = Self::serve(Some("deal.json"), content.map(str::as_bytes), flags);
        page.settle();
        page
    }

    /// Without a name, the server gets no file.
    pub fn serve(name: Option<&str>, content: Option<&[u8]>, flags: &[&str]) -> Self {
        let (browser, folder) = (Browser::start(), TempDir::new().unwrap());
        let file = folder.path().join(name.unwrap_or_default());
        if let Some(content) = content {
            std::fs::write(&file, content).unwrap();
        }
        let mut command = crate::common::command();
        command.args(["serve", "--no-open"]).args(name.map(|_| &file)).args(flags);
        let mut server = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut address).unwrap();
        let page = Self { browser, folder, file, server };
        page.browser.resize(1360, 820);
        page.browser.navigate(address.trim());
        page
    }

    pub fn stop_server(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }

    /// The value of an expression, in which `one` and `all` take a CSS selector.
    pub fn value(&self, expression: &str) -> Value {
        self.browser.execute(&format!(
            "const one = (css) => document.querySelector(css);
             const all = (css) => [...document.querySelectorAll(css)];
             return {expression};"
        ))
    }

    pub fn wait_until(&self, condition: &str) {
        let outcome = self.value(&format!(
            "new Promise((end) => {{
                 const look = () => ({condition}) ? end(true) : setTimeout(look, 20);
                 look();
                 setTimeout(() => end(document.body.innerText), 25000);
             }})"
        ));
        assert!(outcome == true, "never true: {condition}\n{}", outcome.as_str().unwrap());
    }

    pub fn wait_for(&self, selector: &str) {
        self.wait_until(&format!("one({})", json!(selector)));
    }

    /// Waits until every edit is made and checked.
    pub fn settle(&self) {
        self.wait_until("one('#freshness')?.textContent.startsWith('Up to date')");
    }

    /// The visible text of the first match.
    pub fn text(&self, selector: &str) -> String {
        self.wait_for(selector);
        self.value(&format!("one({}).innerText", json!(selector))).as_str().unwrap().to_owned()
    }

    #[track_caller]
    pub fn shows(&self, selector: &str, words: &str) {
        let text = self.text(selector);
        assert!(text.contains(words), "{selector} lacks {words:?}: {text}");
    }

    pub fn press(&self, keys: &[&str]) {
        self.browser.press(&keys.concat());
    }

    /// Presses Tab, or Shift+Tab, until the focus is on a match.
    pub fn tab_to(&self, selector: &str) {
        self.wait_for(selector);
        let target = format!("one({})", json!(selector));
        for _ in 0..MOST_TABS {
            let place =
                self.value(&format!("document.activeElement.compareDocumentPosition({target})"));
            match place.as_u64().unwrap() {
                0 => return,
                bits if bits & 2 == 0 => self.press(&[key::TAB]),
                _ => self.press(&[key::SHIFT, key::TAB]),
            }
        }
        panic!("Tab does not reach {selector}");
    }

    pub fn activate(&self, selector: &str) {
        self.tab_to(selector);
        self.press(&[key::ENTER]);
    }

    /// Types over what a text box holds.
    pub fn fill(&self, selector: &str, text: &str) {
        self.tab_to(selector);
        self.press(&[key::CONTROL, "a", text]);
    }

    pub fn use_tool(&self, block: &str, tool: &str) {
        self.tab_to(&format!("[data-block='{block}'] .tools [tabindex='0']"));
        let is_there = || self.value("document.activeElement.dataset.tool") == tool;
        for _ in 0..6 {
            if is_there() {
                return self.press(&[key::ENTER]);
            }
            self.press(&[key::RIGHT]);
        }
        panic!("the arrow keys do not reach {tool}");
    }

    pub fn save(&self) {
        self.press(&[key::CONTROL, "s"]);
        self.wait_until("one('#saved').textContent.includes('Saved')");
    }

    pub fn on_disk(&self) -> String {
        std::fs::read_to_string(&self.file).unwrap()
    }

    /// Runs all of axe-core's default rules, in light and in dark.
    pub fn is_accessible(&self, state: &str) {
        if self.value("typeof axe") == "undefined" {
            let axe = std::fs::read_to_string(AXE).expect("run `npm ci` in tests/web");
            self.browser.execute(&axe);
        }
        for scheme in ["dark", "light"] {
            self.browser.prefer_colours(scheme);
            let violations = self.value(
                "axe.run({resultTypes: ['violations']}).then(({violations}) => violations.map(
                     ({id, nodes}) => [id, nodes[0].html, nodes[0].failureSummary]))",
            );
            assert!(violations == json!([]), "{state}, {scheme}: {violations:#}");
        }
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        self.stop_server();
    }
}
