"""A small file in each form, to download and fill in."""

TEMPLATES = {  # name -> title, content
    "matrix": (
        "Matrix",
        "Name,EU,EFTA,NATO\n"
        "Austria_1990,0,1,0\nFrance_1990,1,0,1\nNorway_1990,0,1,1\nSweden_1990,0,1,0\n"
        "Austria_2025,1,0,0\nFrance_2025,1,0,1\nNorway_2025,0,1,1\nSweden_2025,1,0,1\n",
    ),
    "long": (
        "Long table",
        "Element,Set,Year\n"
        "France,EU,1990\nFrance,NATO,1990\nSweden,EFTA,1990\n"
        "France,EU,2025\nFrance,NATO,2025\nSweden,EU,2025\nSweden,NATO,2025\n",
    ),
    "spells": (
        "Spells",
        "Country,Organisation,Start,End\n"
        "Austria,EFTA,1960,1994\nAustria,EU,1995,\nNorway,EFTA,1960,\nDenmark,EFTA,1960,1972\n"
        "Denmark,EU,1973,\n",
    ),
    "wide": (
        "Years across",
        "Country,1990,2025\nAustria,EFTA,EU\nFrance,EU,EU\nNorway,EFTA,EFTA\n",
    ),
    "counts": ("Counts", "Combination,Count\nTea,12\nCoffee,7\nTea&Coffee,5\n"),
    "lists": ("Lists", "Element,Sets\nAustria,EU\nFrance,EU|NATO\nNorway,EFTA|NATO\n"),
    "columns": ("Columns", "EU,EFTA,NATO\nAustria,Norway,France\nFrance,Switzerland,Norway\n"),
}
