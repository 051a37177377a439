"""PARI/GP: residues in one variable, by residues.gp."""

from ..cases import Case
from .base import Method, Peer, read_poles, source


def methods(case: Case) -> list[Method]:
    setup = f"{source('residues.gp')}top = {case.input['numerator']}; bottom = {case.input['denominators'][0]};\n"
    work = (
        'start = getabstime(); poles = allresidues(top, bottom); print("milliseconds ", getabstime() - start);'
        'foreach(poles, p, print("answer ", strjoin(concat(p[1..2], Vecrev(p[3])), ",")))\n'
    )
    return [Method("allresidues", setup + work, setup, read_poles, ours=True)]


PARI = Peer("PARI/GP", ["gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1"], methods, (["--version-short"], ""))
