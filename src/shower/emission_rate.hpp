// The integral over z in the Sudakov exponent, arXiv:2002.12716, eq. (deltadef), with Pythia's
// kernels and limits: the exponent falls by alpha_s(t) / (2 pi) times this for each unit of log t.
// All are for the whole radiator, so each colour end of a gluon takes half. t is in GeV^2.
#pragma once

namespace mcdelta::shower {

// Forward evolution with the kernels weighted by z, the third way of the paper's appendix A.
// Quarks are massless here: their thresholds are in the PDF ratio that goes with the Sudakov.
double initial_quark_rate(double t, double dipole_mass2);
double initial_gluon_rate(double t, double dipole_mass2, int light_flavours);

// Against a massless partner. The dipole's mass includes the quark's.
double final_quark_rate(double t, double dipole_mass2, double quark_mass2);
double final_gluon_rate(double t, double dipole_mass2, int light_flavours);

}  // namespace mcdelta::shower
