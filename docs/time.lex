enum Token { Time { hour: u8, minute: Option<u8> } = r"(?<hour>[0-9]+)(:(?<minute>[0-9]+))?" }
