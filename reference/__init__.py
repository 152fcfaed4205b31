"""A second checker of Evenhand's results, to be read beside docs/certificate-2.md.

It follows the pages under docs/ and shares no code with the solver or with `evenhand check`.
"""
