//! An example server, started on a free port of the loopback address.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

pub struct Server {
    process: Child,
    address: String,
}

impl Server {
    pub fn start(program: &str, arguments: &[&str]) -> Self {
        let process = Command::new(program).args(arguments).arg("0").stdout(Stdio::piped()).spawn().unwrap();
        let mut server = Self { process, address: String::new() };
        let line = BufReader::new(server.process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        server.address = line.strip_prefix("listening on ").unwrap().into();
        server
    }

    pub fn post(&self, query: &str, variables: &Value) -> Value {
        serde_json::from_str(
            &self.send("POST", &json!({ "query": query, "variables": variables }).to_string()),
        )
        .unwrap()
    }

    pub fn send(&self, method: &str, body: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_mins(1))).unwrap();
        let headers = "Host: localhost\r\nConnection: close\r\nContent-Type: application/json";
        write!(stream, "{method} / HTTP/1.1\r\n{headers}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response.split_once("\r\n\r\n").unwrap().1.into()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}
