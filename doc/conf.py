# SPDX-License-Identifier: GPL-2.0-only
project = "supply-routing"
html_show_copyright = False
highlight_language = "none"
nitpicky = True
