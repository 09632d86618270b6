[(object) (array) (pair)] @indent

["}" "]"] @outdent
