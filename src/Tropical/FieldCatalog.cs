using System.Text.RegularExpressions;

namespace Tropical;

/// <summary>From the name of a field to a ring over it.</summary>
internal static partial class FieldCatalog
{
    public static PolynomialRing CreateRing(string name, IReadOnlyList<string> variables, Algebra algebra)
    {
        var parts = FieldName().Match(name.Replace(" ", ""));
        if (!parts.Success)
        {
            throw new InputException($"Unknown field '{name}'. Choose QQ or GF(p).");
        }

        PolynomialRing Over<T>(Domain<T> domain) => new PolynomialRing<T>(domain, [.. variables], algebra);
        if (!parts.Groups["order"].Success)
        {
            return Over(new RationalDomain());
        }

        var prime = RationalDomain.ParsePrime(parts.Groups["order"].Value, "The order of GF(p)");
        return prime.IsWord ? Over(new FiniteDomain<ulong>(new PrimeField((ulong)(long)prime))) : Over(new FiniteDomain<Integer>(new LargePrimeField(prime)));
    }

    [GeneratedRegex(@"\A(QQ|GF\((?<order>[0-9]+)\))\z")]
    private static partial Regex FieldName();
}
