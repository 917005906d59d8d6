"""The browser: tables, the server that offers them, and the page that draws them."""
