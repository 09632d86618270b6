[(section) (setting)] @fold
