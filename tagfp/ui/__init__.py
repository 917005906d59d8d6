"""What people see: scenes, and the console that draws them."""
