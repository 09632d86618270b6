[(element) (doctypedecl) (AttlistDecl) (CDSect) (PI) (Comment)] @fold
