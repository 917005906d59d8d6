"""`python -m tagfp` is the `tagfp` command."""

from tagfp.cli.main import main

if __name__ == "__main__":
    main()
