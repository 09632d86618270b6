(pair value: (_) @entry.inside) @entry.around
(array (_value) @entry.inside @entry.around)
