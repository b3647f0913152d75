let digit = r"[0-9]";
