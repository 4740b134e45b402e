from fishlab.app.cli import main

main(prog_name="fishlab")
