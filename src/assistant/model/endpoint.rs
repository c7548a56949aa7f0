//! Where a model is reached, and with which key.

use std::net::IpAddr;

use ureq::Proxy;
use ureq::http::Uri;

const ROUTE: &str = "/chat/completions";

pub(crate) struct Endpoint {
    pub(super) uri: Uri,
    pub(super) proxy: Option<Proxy>,
    pub(super) key: Option<String>,
}

impl Endpoint {
    /// `url` is the API's base, such as `http://localhost:11434/v1`, or the whole route.
    pub fn new(url: &str, key: Option<String>) -> Result<Self, String> {
        let (path, query) = url.split_once('?').map_or((url, None), |(path, it)| (path, Some(it)));
        let base = path.trim_end_matches('/').trim_end_matches(ROUTE);
        let whole =
            format!("{base}{ROUTE}{}", query.map(|it| format!("?{it}")).unwrap_or_default());
        // The URL is not repeated, since it may hold a secret.
        let is_web = |uri: &Uri| matches!(uri.scheme_str(), Some("http" | "https"));
        let uri = whole.parse::<Uri>().ok().filter(is_web).ok_or(
            "--endpoint is no http or https address; give one such as http://localhost:11434/v1",
        )?;
        if uri.authority().is_some_and(|authority| authority.as_str().contains('@')) {
            return Err(
                "--endpoint holds a password; put the key in the environment instead".into()
            );
        }
        let key = key.map(|key| key.trim().to_owned()).filter(|key| !key.is_empty());
        if key.as_ref().is_some_and(|key| !key.bytes().all(|byte| byte.is_ascii_graphic())) {
            return Err("the key holds a space or a character that no key has".into());
        }
        let proxy = Proxy::try_from_env().filter(|it| !is_local(&uri) && !it.is_no_proxy(&uri));
        Ok(Self { uri, proxy, key })
    }

    /// Without its query, which may hold a secret.
    pub fn address(&self) -> String {
        let whole = self.uri.to_string();
        whole.split('?').next().unwrap_or_default().to_owned()
    }

    /// The address, and what a user must know of the way there.
    pub fn in_words(&self) -> String {
        let way = match () {
            () if is_local(&self.uri) => "on this machine",
            () if self.uri.scheme_str() == Some("http") => "off this machine, NOT encrypted",
            () => "off this machine",
        };
        let proxy = self.proxy.as_ref().map(|it| format!(", through the proxy {}", it.host()));
        format!("{} ({way}{})", self.address(), proxy.unwrap_or_default())
    }

    /// Some servers repeat the key in what they answer.
    pub(super) fn without_key(&self, text: &str) -> String {
        match &self.key {
            Some(key) => text.replace(key, "[the key]"),
            None => text.to_owned(),
        }
    }
}

fn is_local(uri: &Uri) -> bool {
    let host = uri.host().unwrap_or_default().trim_matches(['[', ']']);
    host.eq_ignore_ascii_case("localhost") || host.parse().is_ok_and(|it: IpAddr| it.is_loopback())
}

#[cfg(test)]
mod tests {
    use super::Endpoint;

    #[test]
    fn the_base_and_the_whole_route_are_the_same_endpoint() {
        for url in
            ["http://[::1]:80/v1", "http://[::1]:80/v1/", "http://[::1]:80/v1/chat/completions"]
        {
            let words = Endpoint::new(url, None).unwrap().in_words();
            assert_eq!(words, "http://[::1]:80/v1/chat/completions (on this machine)");
        }
    }

    #[test]
    fn no_secret_of_the_address_is_shown() {
        let endpoint = Endpoint::new("http://models.example/v1?key=hush", None).unwrap();
        assert!(endpoint.uri.to_string().ends_with("/v1/chat/completions?key=hush"));
        assert!(endpoint.in_words().contains("completions (off this machine, NOT encrypted"));
        for url in ["https://me:hush@models.example/v1", "ftp://hush", "hush"] {
            assert!(!Endpoint::new(url, None).err().unwrap().contains("hush"));
        }
    }
}
