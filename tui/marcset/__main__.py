from marcset.cli import main

main(prog_name="marcset")
