\\ Residues of a rational function of one variable. PARI/GP has no command for them, so this script is the peer.

\\ The first n Taylor coefficients of f at a, as a series in x.
taylorat(f, a, n) = subst(f, variable(f), a + 'x) + O('x^n);

\\ For each irreducible factor of q: its degree, its multiplicity, and the minimal polynomial of the residue of g/q.
\\ The series of q is built from those of its factors, which costs far less than shifting q itself.
allresidues(g, q) =
{
  my([factors, orders] = Vec(factor(q)));
  my(unit = pollead(q) / prod(j = 1, #factors, pollead(factors[j])^orders[j]));
  vector(#factors, i,
    my(p = factors[i], m = orders[i], root = Mod(variable(p), p));
    my(regular = unit * prod(j = 1, #factors, (taylorat(factors[j], root, m + (i == j)) / 'x^(i == j))^orders[j]));
    my(residue = polcoef(taylorat(g, root, m) / regular, m - 1, 'x));
    [poldegree(p), m, minpoly(Mod(residue, p), 'x)]);
}
