using Tropical.Execution;
using Tropical.Fields;
using Tropical.Formats;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>From the text of a place of k(t) to the place, with its residue field.</summary>
internal static class Places
{
    /// <summary>Null for t = 0.</summary>
    public static Place<T>? Named<T>(FunctionDomain<T> domain, string text)
    {
        var (functions, f) = (domain.Functions, Function(domain.Functions, text));
        bool isReflected = f is not null && f.Numerator[^1] is Rational { Sign: < 0 };
        if (f is { Numerator.Length: 1, Denominator.Length: 2 } && functions.Valuation(f) == -1)
        {
            return OfDegreeOne(domain, null, isReflected);
        }

        if (f is not { Numerator.Length: > 1, Denominator.Length: 1 })
        {
            throw new InputException($"{Choices(functions)}, not '{text}'.");
        }

        var prime = functions.Ring.Monic(f.Numerator);
        RequireIrreducible(functions, prime, text);
        return prime.Length > 2 ? OfHigherDegree(domain, prime)
            : functions.Constants.IsZero(prime[0]) && !isReflected ? null
            : OfDegreeOne(domain, prime, isReflected);
    }

    private static string Choices<T>(FunctionField<T> functions) =>
        $"A valuation on {functions.Name} is an irreducible polynomial such as {functions.Parameter} or "
        + $"{functions.Parameter} - 1, or 1/{functions.Parameter} for infinity, or the trivial one";

    private static RationalFunction<T>? Function<T>(FunctionField<T> functions, string text)
    {
        try
        {
            var ring = new Ring<RationalFunction<T>?>(functions, ["_"], new Algebra(1));
            return ring.Parse(text, Separators.Commas).Polynomials is [{ IsZero: false, Degree: 0 } constant]
                ? constant.Coefficients[0]
                : null;
        }
        catch (InputException error)
        {
            throw new InputException($"{Choices(functions)}, not '{text}'. {error.Message.Replace(", _", "")}");
        }
    }

    private static void RequireIrreducible<T>(FunctionField<T> functions, T[] monic, string text)
    {
        var constants = functions.Constants;
        var (own, most) = (object)constants switch
        {
            NumberField numbers => (numbers.Degree, Limits.FieldDegree),
            RationalField => (1, Limits.FieldDegree),
            ExtensionField<ulong> finite => (finite.Degree, Limits.FiniteFieldDegree),
            ExtensionField<Integer> finite => (finite.Degree, Limits.FiniteFieldDegree),
            _ => (1, Limits.FiniteFieldDegree),
        };
        int degree = monic.Length - 1;
        if ((long)own * degree > most || constants.Order.Pow(degree).BitLength > Limits.PrimeBits)
        {
            throw new LimitException(
                $"The residue field of a place may have the degree {most} over its prime field, and a finite one "
                    + $"{Limits.PrimeBits} bits. This place has the degree {degree} over {constants.Name}."
            );
        }

        if (Factors.Of(constants, monic) is var factors and not [(_, 1)])
        {
            var places = factors.Select(f => $"\"{constants.Format(f.Factor, functions.Parameter, Notation.Text)}\"");
            throw new InputException(
                $"The valuation {text} is reducible over {constants.Name}. Choose a factor: {string.Join(", ", places)}."
            );
        }
    }

    private static Place<T, T> OfDegreeOne<T>(FunctionDomain<T> domain, T[]? prime, bool isReflected)
    {
        var (functions, constants) = (domain.Functions, domain.Functions.Constants);
        T root = prime is null ? default! : constants.Negate(prime[0]);
        return Of(
            domain,
            prime,
            domain.Like(Local(constants, functions.Parameter)),
            f => functions.Ring.Evaluate(f, root),
            c => functions.Ring.Trim([c]),
            isReflected
        );
    }

    // The residue field is written over the prime field, so that users can name it. The kinds of constants are listed,
    // since towers of any height would make the compiler's work endless.
    private static Place<T> OfHigherDegree<T>(FunctionDomain<T> domain, T[] prime) =>
        (Place<T>)(object)(
            ((object)domain, (object)prime) switch
            {
                (FunctionDomain<Rational> own, Rational[] f) => OverPrimeField(own, f, Numbers),
                (FunctionDomain<ulong> own, ulong[] f) => OverPrimeField(own, f, Finite),
                (FunctionDomain<Integer> own, Integer[] f) => OverPrimeField(own, f, Finite),
                (FunctionDomain<Rational[]?> own, Rational[]?[] f) => OverExtension(own, f, Numbers),
                (FunctionDomain<ulong[]?> own, ulong[]?[] f) => OverExtension(own, f, Finite),
                (FunctionDomain<Integer[]?> own, Integer[]?[] f) => OverExtension(own, f, Finite),
                _ => throw new NotSupportedException(),
            }
        );

    private static Place<T, T[]?> OverPrimeField<T>(FunctionDomain<T> domain, T[] prime, Adjoin<T> adjoin)
    {
        var functions = domain.Functions;
        var local = adjoin(new(functions.Constants, prime, functions.Parameter + "bar"), functions.Parameter);
        return Of(domain, prime, local, f => functions.Ring.DivRem(functions.Ring.Trim(f), prime).Remainder, c => c);
    }

    private static Place<T[]?, T[]?> OverExtension<T>(FunctionDomain<T[]?> domain, T[]?[] prime, Adjoin<T> adjoin)
    {
        var (middle, parameter) = ((ExtensionField<T>)domain.Functions.Constants, domain.Functions.Parameter);
        var tower = new ExtensionField<T[]?>(middle, prime, parameter);
        var (element, minimal) = PrimitiveElement.PreferringRoot(middle, tower);
        string prefix = tower.Subtract(element, tower.Symbols[parameter]) is null ? "" : middle.Symbol + "_";
        var flat = new ExtensionField<T>(middle.Ground, minimal, prefix + parameter + "bar");
        var (inFlat, inTower) = (new UnivariateRing<T[]?>(flat), new UnivariateRing<T[]?[]?>(tower));
        T[]?[] Constants(T[]? f) => Array.ConvertAll(f ?? [], c => middle.Ring.Trim([c]));
        var generator = PrimitiveElement.Expressing(
            middle,
            tower,
            element,
            tower.Ring.Trim([middle.Symbols[middle.Symbol]])
        );
        var root = PrimitiveElement.Expressing(middle, tower, element, tower.Symbols[parameter]);
        return Of(
            domain,
            prime,
            adjoin(flat, parameter),
            f => inFlat.Evaluate(Array.ConvertAll(f, c => inFlat.Evaluate(Constants(c), generator)), root),
            c => inTower.Evaluate(Array.ConvertAll(Constants(c), a => tower.Ring.Trim([a])), element)
        );
    }

    private static Place<T, TResidue> Of<T, TResidue>(
        FunctionDomain<T> domain,
        T[]? prime,
        FunctionDomain<TResidue> local,
        Func<T[], TResidue> residue,
        Func<TResidue, T[]?> lift,
        bool isReflected = false
    ) => new(domain, new(domain.Functions, prime, local.Functions, residue, lift) { IsReflected = isReflected }, local);

    private static FunctionDomain<Rational[]?> Numbers(ExtensionField<Rational> residues, string parameter) =>
        FunctionDomains.OverNumbers(Local(new NumberField(residues.Modulus, residues.Symbol), parameter));

    private static FunctionDomain<T[]?> Finite<T>(ExtensionField<T> residues, string parameter) =>
        FunctionDomains.OverFinite(Local(residues, parameter));

    // The local parameter is called s, unless that name is taken.
    private static FunctionField<T> Local<T>(CoefficientField<T> residues, string parameter)
    {
        string Unused(string name) =>
            name == parameter || residues.Symbols.ContainsKey(name) ? Unused(name + "_") : name;
        return new(residues, Unused("s"));
    }

    /// <summary>Builds K(s) over a residue field, given the name of the parameter t.</summary>
    private delegate FunctionDomain<T[]?> Adjoin<T>(ExtensionField<T> residues, string parameter);
}
