using System.Text.RegularExpressions;

namespace Tropical;

/// <summary>From the name of a field to a ring over it. docs/fields.md lists the names.</summary>
internal sealed partial class FieldCatalog
{
    private const int LargestExtension = 256;

    private readonly GroupCollection parts;
    private readonly IReadOnlyList<string> variables;
    private readonly Algebra algebra;

    private FieldCatalog(GroupCollection parts, IReadOnlyList<string> variables, Algebra algebra) =>
        (this.parts, this.variables, this.algebra) = (parts, variables, algebra);

    public static PolynomialRing CreateRing(string name, IReadOnlyList<string> variables, Algebra algebra) =>
        name.Length < 100_000 && FieldName().Match(name.Replace(" ", "")) is { Success: true } match
            ? new FieldCatalog(match.Groups, [.. variables], algebra).Create()
            : throw new InputException($"Unknown field '{name}'. Choose QQ, GF(q), QQ(t), GF(q)(t), Qp(p), QQ((t)) or GF(q)((t)).");

    [GeneratedRegex(@"\A(Qp\((?<prime>[0-9]+)\)|(QQ|GF\((?<order>[0-9]+)(\^(?<power>[0-9]{1,3}))?(,(?<modulus>[^()]+))?\))"
        + @"(\((?<parameter>\p{L}\w*)\)|(?<series>\(\((?<parameter>\p{L}\w*)\)\)))?)\z")]
    private static partial Regex FieldName();

    [GeneratedRegex(@"\p{L}\w*")]
    private static partial Regex Identifier();

    private PolynomialRing Create()
    {
        if (parts["prime"].Success)
        {
            var p = RationalDomain.ParsePrime(parts["prime"].Value, "The p of Qp(p)");
            return Over(new InexactDomain<Rational>(new BallField<Rational>($"Qp({p})", new RationalField(p), new PAdicCompletion(p)), $"{p}", RationalDomain.Residues(new(p))));
        }

        if (!parts["order"].Success)
        {
            return parts["parameter"].Success
                ? Functions(new RationalField(), (functions, job) => new InterpolationEvaluator(functions, job))
                : Over(new RationalDomain());
        }

        var (prime, degree) = PrimePower();
        return prime.IsWord ? Extend(new PrimeField((ulong)(long)prime), degree) : Extend(new LargePrimeField(prime), degree);
    }

    private (Integer Prime, int Degree) PrimePower()
    {
        var order = Integer.Parse(parts["order"].Value);
        int power = parts["power"].Success ? int.Parse(parts["power"].Value) : 1;
        for (int degree = 1; power > 0 && degree * power <= LargestExtension && order.BitLength * power <= Limits.PrimeBits; degree++)
        {
            if (order.Root(degree) is { } root && root.IsPrime())
            {
                return (root, degree * power);
            }
        }

        throw new InputException($"The order of a finite field must be a prime power p^k, of at most {Limits.PrimeBits} bits and with k at most {LargestExtension}.");
    }

    private PolynomialRing Extend<T>(CoefficientField<T> primeField, int degree)
    {
        if (degree == 1 && !parts["modulus"].Success)
        {
            return Finite(primeField);
        }

        string text = parts["modulus"].Value, symbol = Identifier().Match(text) is { Success: true } found ? found.Value : "a";
        T[] modulus = new T[degree + 1];
        if (text.Length == 0)
        {
            // The first irreducible polynomial, counting in base p from the constant term up.
            modulus[degree] = primeField.One;
            for (int i = 0; !ExtensionField<T>.IsIrreducible(primeField, modulus); i = 0)
            {
                while (primeField.IsZero(modulus[i] = primeField.Add(modulus[i], primeField.One)) || (primeField.Order > 256 && Carries(i)))
                {
                    modulus[i++] = default!;
                }
            }

            return Finite(new ExtensionField<T>(primeField, modulus));
        }

        var given = new Ring<T>(primeField, [symbol], new Algebra(1)).Parse(text);
        if (degree > 1 && given is [{ } f] && f.Degree == degree)
        {
            f.Terms.ToList().ForEach(term => modulus[term.Monomial.Degree] = term.Coefficient);
            modulus = new UnivariateRing<T>(primeField).Monic(modulus);
            if (ExtensionField<T>.IsIrreducible(primeField, modulus))
            {
                return Finite(new ExtensionField<T>(primeField, modulus, symbol));
            }
        }

        throw new InputException($"The modulus '{text}' must be irreducible over {primeField.Name}, and of degree {degree}, which must exceed 1.");

        // For a large p every binomial may be reducible, so digits stop short of p.
        bool Carries(int i) => primeField.IsZero(primeField.Subtract(modulus[i], primeField.FromInteger(256)));
    }

    private PolynomialRing Finite<T>(CoefficientField<T> field) => parts["parameter"].Success
        ? Functions(field, (functions, job) => new SeriesEvaluator<T>(functions, job))
        : Over(new FiniteDomain<T>(field));

    private PolynomialRing Functions<T>(CoefficientField<T> constants, Func<FunctionField<T>, Job, Evaluator<RationalFunction<T>?>> createEvaluator)
    {
        var functions = new FunctionField<T>(constants, parts["parameter"].Value);
        return parts["series"].Success
            ? Over(new InexactDomain<RationalFunction<T>?>(new(constants.Name + parts["series"], functions, new SeriesCompletion<T>(functions)), "t", FunctionDomain<T>.Residues(functions)))
            : Over(new FunctionDomain<T>(functions, createEvaluator));
    }

    private PolynomialRing Over<T>(Domain<T> domain) => algebra.IsCommutative || (domain.Field.Characteristic.IsZero && domain.Field.KnowsZero)
        ? new PolynomialRing<T>(domain, variables, algebra)
        : throw new InputException($"A Weyl algebra needs an exact field of characteristic 0, that is QQ or QQ(t), not {domain.Field.Name}.");
}
