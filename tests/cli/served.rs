//! A desk's workspace, served by the binary until this is dropped.

use crate::desk::Desk;
use serde_json::Value;
use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Stdio},
};

pub struct Served {
    process: Child,
    /// "http://127.0.0.1:port/token/"
    pub address: String,
}

impl Served {
    pub fn start(desk: &Desk) -> Self {
        let mut process = desk.command("serve --no-open").stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let address = BufReader::new(process.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        Self { process, address }
    }

    pub fn host(&self) -> &str {
        self.address.split('/').nth(2).unwrap()
    }

    pub fn token(&self) -> &str {
        self.address.split('/').nth(3).unwrap()
    }

    /// The whole reply to a request with no body, which is sent exactly as it is written.
    pub fn raw(&self, request: &str, headers: &[&str]) -> String {
        let mut stream = TcpStream::connect(self.host()).unwrap();
        write!(stream, "{request} HTTP/1.1\r\n{}\r\nConnection: close\r\n\r\n", headers.join("\r\n")).unwrap();

        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).unwrap();
        String::from_utf8_lossy(&reply).into_owned()
    }

    /// The JSON reply to a POST below the address.
    pub fn post(&self, path: &str, body: impl Into<Vec<u8>>) -> Value {
        let reply = minreq::post(format!("{}{path}", self.address)).with_body(body).send().unwrap();
        serde_json::from_slice(reply.as_bytes()).unwrap()
    }

    #[track_caller]
    pub fn act(&self, action: &str, request: Value) -> Value {
        let mut reply = self.post(&format!("do/{action}"), request.to_string());
        assert!(reply["error"].is_null(), "{action}: {reply:#}");
        reply["result"].take()
    }

    #[track_caller]
    pub fn refusal(&self, action: &str, request: Value) -> String {
        let reply = self.post(&format!("do/{action}"), request.to_string());
        reply["error"]["message"].as_str().unwrap_or_else(|| panic!("{action} was done: {reply:#}")).to_owned()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
