"""Each format of workbook, turned into the same record of a sheet."""
