enum Token { If = "if", Name = r"[a-z]+" }
