"""How is any ledger shown? As `text` and JSON, as one HTML `page`, or as `markdown`; `contents` has what they share."""
