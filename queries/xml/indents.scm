[(element) (STag) (EmptyElemTag) (doctypedecl) (AttlistDecl)] @indent

(ETag) @outdent
[(STag ">" @outdent) (EmptyElemTag "/>" @outdent) (doctypedecl "]" @outdent)]

[(Comment) (CDSect) (AttValue)] @indent.auto
