@Deprecated(since = "2")
open module org.example.ledger {
    requires transitive java.sql;
    exports org.example.ledger to org.example.bank, org.example.audit;
    uses java.sql.Driver;
    provides java.nio.file.spi.FileTypeDetector with org.example.ledger.Detector;
}
