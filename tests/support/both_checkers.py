"""The stand-alone checker's `certified_bound`, with the native checker held to it at every width."""

from contextlib import suppress
from functools import partial

from verified.checkers import certificate, native
from verified.checkers.certificate import CertificateError


def outcome(check, *arguments):
    try:
        return check(*arguments)
    except CertificateError as error:
        return str(error)


def check_steps(*arguments):
    expected = outcome(certificate.check_steps, *arguments)
    assert native.LIBRARY.exists()
    for bits in native.WIDTHS:
        with suppress(native.NoVerdict):
            assert outcome(partial(native.check_steps, widths=[bits]), *arguments) == expected, bits
    if isinstance(expected, str):
        raise CertificateError(expected)
    return expected


def certified_bound(instance, proof, criterion="cost"):
    return certificate.proved(
        certificate.read_problem(instance), proof, criterion, certificate.Checker(check_steps)
    )[0]
