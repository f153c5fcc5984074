from etcs_lang.cli import main

main()
