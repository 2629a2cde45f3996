"""Files: tables of samples, materials, kernel JSON and exports."""
