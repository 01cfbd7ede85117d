"""Studies that run the program many times: the paper's figures, and the reference spectra."""
