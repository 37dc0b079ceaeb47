using System.Text.RegularExpressions;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Lifting;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Solving;

/// <summary>From the name of a field to the field. docs/fields.md lists the names.</summary>
internal static partial class FieldCatalog
{
    public static TResult Read<TResult>(string name, IDomainReader<TResult> reader) =>
        name.Length < 100_000 && FieldName().Match(name.Replace(" ", "")) is { Success: true } match
            ? new FieldCatalog<TResult>(match.Groups, reader).Create()
            : throw new InputException(
                $"Unknown field '{name}'. Choose QQ, GF(q), QQ(t), GF(q)(t), Qp(p), QQ((t)) or GF(q)((t))."
            );

    [GeneratedRegex(
        @"\A(Qp\((?<prime>[0-9]+)\)|(QQ|GF\((?<order>[0-9]+)(\^(?<power>[0-9]{1,3}))?(,(?<modulus>[^()]+))?\))"
            + @"(\((?<parameter>\p{L}\w*)\)|(?<series>\(\((?<parameter>\p{L}\w*)\)\)))?)\z"
    )]
    private static partial Regex FieldName();

    [GeneratedRegex(@"\p{L}\w*")]
    public static partial Regex Identifier();
}

/// <summary>Builds the field that the parts of a name describe, for a reader.</summary>
internal sealed class FieldCatalog<TResult>(GroupCollection parts, IDomainReader<TResult> reader)
{
    private const int LargestExtension = 256;

    // For a large p every binomial may be reducible, so the search for a modulus carries long before p.
    private const int LargestDigit = 256;

    public TResult Create()
    {
        if (parts["prime"].Success)
        {
            var p = RationalDomain.ParsePrime(parts["prime"].Value, "The p of Qp(p)");
            var balls = new BallField<Rational>($"Qp({p})", new RationalField(p), new PAdicCompletion(p));
            return reader.Read(new InexactDomain<Rational>(balls, $"{p}", RationalDomain.Residues(balls, p)));
        }

        if (!parts["order"].Success)
        {
            return parts["parameter"].Success
                ? Functions(new RationalDomain(), (functions, job) =>
                    new InterpolationEvaluator(functions, InterpolationLift.Run, job)
                )
                : reader.Read(new RationalDomain());
        }

        var (prime, degree) = PrimePower();
        return prime.IsWord
            ? Extend(new PrimeField((ulong)(long)prime), degree)
            : Extend(new LargePrimeField(prime), degree);
    }

    private (Integer Prime, int Degree) PrimePower()
    {
        var order = Integer.Parse(parts["order"].Value);
        int power = parts["power"].Success ? int.Parse(parts["power"].Value) : 1;
        for (
            int degree = 1;
            power > 0 && degree * power <= LargestExtension && order.BitLength * power <= Limits.PrimeBits;
            degree++
        )
        {
            if (order.Root(degree) is { } root && root.IsPrime())
            {
                return (root, degree * power);
            }
        }

        throw new InputException(
            $"The order of a finite field must be a prime power p^k, of at most {Limits.PrimeBits} bits and with k at most {LargestExtension}."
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
        var given = new Ring<T>(primeField, [symbol], new Algebra(1)).Parse(text);
        if (degree > 1 && given is [{ } f] && f.Degree == degree)
        {
            var modulus = new T[degree + 1];
            f.Terms.ToList().ForEach(term => modulus[term.Monomial.Degree] = term.Coefficient);
            modulus = new UnivariateRing<T>(primeField).Monic(modulus);
            if (ExtensionField<T>.IsIrreducible(primeField, modulus))
            {
                return Finite(new ExtensionField<T>(primeField, modulus, symbol));
            }
        }

        throw new InputException(
            $"The modulus '{text}' must be irreducible over {primeField.Name}, and of degree {degree}, which must exceed 1."
        );
    }

    private TResult Finite<T>(CoefficientField<T> field) =>
        parts["parameter"].Success
            ? Functions(new FiniteDomain<T>(field), (functions, job) =>
                new SeriesEvaluator<T>(functions, PointReplay.Run, job)
            )
            : reader.Read(new FiniteDomain<T>(field));

    private TResult Functions<T>(
        Domain<T> constants,
        Func<FunctionField<T>, Job, Evaluator<RationalFunction<T>?>> createEvaluator
    )
    {
        var functions = new FunctionField<T>(constants.Field, parts["parameter"].Value);
        if (!parts["series"].Success)
        {
            return reader.Read(new FunctionDomain<T>(functions, constants, createEvaluator));
        }

        var series = new BallField<RationalFunction<T>?>(
            constants.Field.Name + parts["series"],
            functions,
            new SeriesCompletion<T>(functions)
        );
        var residues = new ResidueField<Ball<RationalFunction<T>?>?, T>(constants, a =>
            functions.LeadingCoefficient(a!.Center!)
        );
        return reader.Read(new InexactDomain<RationalFunction<T>?>(series, "t", residues));
    }
}
