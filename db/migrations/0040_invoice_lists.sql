CALL make_searchable('invoices', 'reference', 'amount');
