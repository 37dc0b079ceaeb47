using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Formats;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>From the name of a field to the field. docs/reference/fields.md lists the names.</summary>
internal static partial class FieldCatalog
{
    // A generator and its modulus, in which the parentheses are balanced.
    private const string Adjunction =
        @"\[(?<generator>\p{L}\w*)\]/\((?<modulus>([^()]|(?<open>\()|(?<-open>\)))+)(?(open)(?!))\)";

    /// <param name="root">For Puiseux coefficients, the n of t^(1/n).</param>
    public static TResult Read<TResult>(string name, IDomainReader<TResult> reader, int root = 1) =>
        name == "RR" ? reader.Read(new RoundedDomain<Rational>(new RationalField { IsRounded = true }))
        : name == "CC"
            ? reader.Read(new RoundedDomain<Rational[]?>(new NumberField([1, 0, 1], "i") { IsRounded = true }))
        : name.Length < 100_000 && FieldName().Match(name.Replace(" ", "")) is { Success: true } match
            ? new FieldCatalog<TResult>(match.Groups, reader, root).Create()
        : throw new InputException(
            $"Unknown field '{name}'. Choose QQ, GF(q), Qp(p), an extension such as QQ[a]/(a^2 - 2) or Qp(2)[a]/(a^2 - 2), "
                + "or QQ, GF(q) or a number field followed by (t), ((t)), {t} or {{t}}."
        );

    [GeneratedRegex(
        @"\A(Qp\((?<prime>[0-9]+)\)|Qp\((?<prime>[0-9]+)(,(?<ideal>[^()]+))?\)"
            + Adjunction
            + @"|(QQ("
            + Adjunction
            + @")?|GF\((?<order>[0-9]+)(\^(?<power>[0-9]{1,3}))?(,(?<modulus>[^()]+))?\))"
            + @"(\((?<parameter>\p{L}\w*)\)|(?<series>\(\((?<parameter>\p{L}\w*)\)\))"
            + @"|(?<roots>\{(?<parameter>\p{L}\w*)\}|(?<series>\{\{(?<parameter>\p{L}\w*)\}\})))?)\z"
    )]
    private static partial Regex FieldName();

    [GeneratedRegex(@"\p{L}\w*")]
    public static partial Regex Identifier();
}

/// <summary>Builds the field that the parts of a name describe, for a reader.</summary>
internal sealed class FieldCatalog<TResult>(GroupCollection parts, IDomainReader<TResult> reader, int root)
{
    // Caps each coefficient in the search for a modulus, since for a large p every x^k + c may be reducible.
    private const int LargestDigit = 256;

    public TResult Create()
    {
        if (parts["prime"].Success)
        {
            var p = RationalDomain.ParsePrime(parts["prime"].Value, "The p of Qp(p)");
            return parts["generator"].Success ? PAdicExtension(p) : reader.Read(new RationalDomain().At(p));
        }

        if (parts["generator"].Success)
        {
            return parts["parameter"].Success
                ? Functions(Numbers(), FunctionDomains.OverNumbers)
                : reader.Read(new NumberFieldDomain(Numbers()));
        }

        if (!parts["order"].Success)
        {
            return parts["parameter"].Success
                ? Functions(new RationalField(), FunctionDomains.OverRationals)
                : reader.Read(new RationalDomain());
        }

        var (prime, degree) = PrimePower();
        return prime.IsWord
            ? Extend(new PrimeField((ulong)(long)prime), degree)
            : Extend(new LargePrimeField(prime), degree);
    }

    // The monic polynomial in the text, or null unless there is exactly one and its degree is in the range.
    private static T[]? Monic<T>(CoefficientField<T> ground, string symbol, string text, int least, int most)
    {
        if (
            new Ring<T>(ground, [symbol], new Algebra(1)).Parse(text, Separators.Any).Polynomials is not [var f]
            || f.Degree < least
            || f.Degree > most
        )
        {
            return null;
        }

        return new UnivariateRing<T>(ground).Monic(f.Dense());
    }

    private TResult PAdicExtension(Integer p)
    {
        var numbers = Numbers();
        var domain = new NumberFieldDomain(numbers);
        var ideal =
            parts["ideal"].Success ? domain.PrimeOf($"({p}, {parts["ideal"]})")
            : PrimeIdeal.Above(numbers, p) is [var alone] ? alone
            : throw new InputException($"The modulus '{parts["modulus"]}' is reducible over Qp({p}).");
        return reader.Read(domain.CompletedAt(ideal));
    }

    private NumberField Numbers()
    {
        var (symbol, text) = (parts["generator"].Value, parts["modulus"].Value);
        var modulus = Monic(new RationalField(), symbol, text, 1, Limits.FieldDegree)
            ?? throw new InputException(
                $"The modulus '{text}' must be one polynomial, of degree 1 to {Limits.FieldDegree}."
            );
        var numbers = new NumberField(modulus, symbol);
        return Factors.Of(numbers.Ground, modulus) is [(_, 1)]
            ? numbers
            : throw new InputException($"The modulus '{text}' is reducible over QQ.");
    }

    private (Integer Prime, int Degree) PrimePower()
    {
        var order = Integer.Parse(parts["order"].Value);
        int power = parts["power"].Success ? int.Parse(parts["power"].Value) : 1;
        for (
            int degree = 1;
            power > 0 && degree * power <= Limits.FiniteFieldDegree && order.BitLength * power <= Limits.PrimeBits;
            degree++
        )
        {
            if (order.Root(degree) is { } prime && prime.IsPrime())
            {
                return (prime, degree * power);
            }
        }

        throw new InputException(
            $"The order of a finite field must be a prime power p^k, of at most {Limits.PrimeBits} bits and with k at most {Limits.FiniteFieldDegree}."
        );
    }

    // The first irreducible polynomial, counting in base p from the constant term up.
    private static T[] FirstModulus<T>(CoefficientField<T> primeField, int degree)
    {
        long radix = primeField.Order > LargestDigit ? LargestDigit : (long)primeField.Order;
        for (long number = 0; ; number++)
        {
            var modulus = new T[degree + 1];
            modulus[degree] = primeField.One;
            for (long rest = number, i = 0; rest > 0; rest /= radix, i++)
            {
                modulus[i] = primeField.FromInteger(rest % radix);
            }

            if (ExtensionField<T>.IsIrreducible(primeField, modulus))
            {
                return modulus;
            }
        }
    }

    private TResult Extend<T>(CoefficientField<T> primeField, int degree)
    {
        if (!parts["modulus"].Success)
        {
            return degree == 1
                ? Finite(primeField)
                : Finite(new ExtensionField<T>(primeField, FirstModulus(primeField, degree)));
        }

        string text = parts["modulus"].Value;
        string symbol = FieldCatalog.Identifier().Match(text) is { Success: true } found ? found.Value : "a";
        if (
            Monic(primeField, symbol, text, Math.Max(2, degree), degree) is { } modulus
            && ExtensionField<T>.IsIrreducible(primeField, modulus)
        )
        {
            return Finite(new ExtensionField<T>(primeField, modulus, symbol));
        }

        throw new InputException(
            $"The modulus '{text}' must be irreducible over {primeField.Name}, and of degree {degree}, which must exceed 1."
        );
    }

    private TResult Finite<T>(CoefficientField<T> field) =>
        parts["parameter"].Success
            ? Functions(field, FunctionDomains.OverFinite)
            : reader.Read(new FiniteDomain<T>(field));

    private TResult Functions<T>(CoefficientField<T> constants, Func<FunctionField<T>, FunctionDomain<T>> domainOf)
    {
        string parameter = parts["parameter"].Value;
        var exact = domainOf(
            parts["roots"].Success
                ? new PuiseuxField<T>(constants, parameter, root)
                : new FunctionField<T>(constants, parameter)
        );
        return parts["series"].Success ? reader.Read(exact.Series()) : reader.Read(exact);
    }
}
