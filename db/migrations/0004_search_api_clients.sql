CALL make_searchable('api_clients', 'name');
