"""Each format of workbook, made safe for calamine to read.

Calamine holds a sheet as one rectangle, however empty, and gives Python a blank for an error or
for a formula with no stored result. So each format is first searched for its size and those cells.
"""
