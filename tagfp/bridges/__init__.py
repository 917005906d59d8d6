"""Other frameworks: PettingZoo, Gymnasium, OpenSpiel, and the files of TAG."""
