using Tropical.Bases;

namespace Tropical.Tests;

/// <summary>Every field, at each kind of valuation, against the definitions.</summary>
[Parallelizable(ParallelScope.All)]
public class FieldLawTests
{
    [TestCase("QQ", "2")]
    [TestCase("QQ", "trivial")]
    [TestCase("GF(7)", null)]
    [TestCase("GF(618970019642690137449562111)", null)]
    [TestCase("GF(2^5)", null)]
    [TestCase("QQ(t)", null)]
    [TestCase("GF(9)(t)", null)]
    [TestCase("QQ(t)", "2t - 3")]
    [TestCase("QQ(t)", "1/t")]
    [TestCase("QQ(t)", "t^3 - t/2 - 1")]
    [TestCase("GF(2)(t)", "t^2 + t + 1")]
    [TestCase("GF(4)(t)", "t^2 + t + a")]
    [TestCase("GF(4)(t)", "t^3 + t + 1")]
    [TestCase("GF(9)(t)", "1/t")]
    [TestCase("GF(618970019642690137449562111)(t)", "t^2 + 1")]
    [TestCase("QQ[a]/(a^2 + 1)(t)", null)]
    [TestCase("QQ[a]/(a^2 + 1)(t)", "t - a")]
    [TestCase("QQ[a]/(a^2 + 1)(t)", "t^2 - 2")]
    [TestCase("QQ[a]/(a^2 + 1)(t)", "t^2 - a")]
    [TestCase("QQ[a]/(a^3 - 2){t}", null)]
    [TestCase("QQ[a]/(2a^2 + 1)((t))", null)]
    [TestCase("QQ[a]/(a^2 + 1){{t}}", null)]
    [TestCase("QQ{t}", null)]
    [TestCase("GF(4){t}", null)]
    [TestCase("Qp(3)", null)]
    [TestCase("QQ((t))", null)]
    [TestCase("GF(2)((t))", null)]
    [TestCase("QQ{{t}}", null)]
    [TestCase("GF(5){{t}}", null)]
    [TestCase("QQ[a]/(a^2 + 1)", "trivial")]
    [TestCase("QQ[a]/(a^2 + 1)", "2")]
    [TestCase("QQ[a]/(a^2 + 1)", "3")]
    [TestCase("QQ[a]/(a^2 + 1)", "(5, a + 2)")]
    [TestCase("QQ[a]/(a^2 + 1)", "618970019642690137449562111")]
    [TestCase("QQ[a]/(4a^2 + 27)", "2")]
    [TestCase("QQ[a]/(a^3 - a^2 - 2a - 8)", "(2, a + 1)")]
    [TestCase("QQ[a]/(a^4 + 2a^2 + 4)", "2")]
    [TestCase("QQ[a]/(a^6 + 3)", "3")]
    [TestCase("Qp(2)[a]/(a^3 + a + 1)", null)]
    [TestCase("Qp(3)[a]/(a^3 + 3a + 6)", null)]
    [TestCase("Qp(2)[a]/(a^4 + 2a^2 + 4)", null)]
    [TestCase("Qp(2)[a]/(a^2 + 1)", null)]
    public void TheLawsHold(string field, string? valuation)
    {
        using var job = new Job();
        Assert.That(FieldCatalog.Read(field, new Laws(valuation, job), root: 6), Is.Empty);
    }

    [Test]
    public void DigitsAtAPrimeIdealAgreeWithExactArithmetic(
        [Values("a^2 - 2", "a^2 + a + 2", "a^3 + a + 1", "a^4 + 2a^2 + 4", "a^5 + 6")] string modulus,
        [Values(2, 3)] int p,
        [Values(1, 70, 2500)] int digits
    )
    {
        var numbers = (NumberField)
            ((PolynomialRing<Rational[]?>)PolynomialRing.Create($"QQ[a]/({modulus})", ["x"])).Domain.Field;
        var exact = numbers.At(PrimeIdeal.Above(numbers, p)[0]);
        var (local, random) = (new PrimeCompletion(exact).To(digits), new Random(digits));
        Rational[]? Some() =>
            exact.Multiply(exact.RandomIntegral(random), exact.Power(exact.Prime!.Uniformizer, random.Next(-9, 9)));
        for (int trial = 0; trial < 12; trial++)
        {
            // The sum cancels some of its first digits.
            var (a, b) = (Some(), Some());
            var c = exact.MultiplyAdd(exact.Negate(exact.Divide(a, b)), Some(), exact.FromInteger(p * p));
            var found = local.Add(local.Divide(local.Expand(a), local.Expand(b)), local.Expand(c));
            var error = exact.Subtract(exact.Add(exact.Divide(a, b), c), local.Truncation(found));
            Assert.That(
                error is null ? int.MaxValue : exact.Valuation(error),
                Is.GreaterThanOrEqualTo(found.Precision)
            );
            Assert.That(
                found.Precision,
                Is.EqualTo(Math.Min(exact.Valuation(c), exact.Valuation(a) - exact.Valuation(b)) + local.Capacity)
            );
        }
    }

    /// <summary>Returns the laws that fail.</summary>
    private sealed class Laws(string? valuation, Job job) : IDomainReader<List<string>>
    {
        public List<string> Read<T>(Domain<T> domain)
        {
            var valued = domain.With(valuation);
            return valued.Residues.Run(new Trials<T>(domain.Field, valued, valued.CreateEvaluator(job).Field));
        }
    }

    private sealed class Trials<T>(CoefficientField<T> k, ValuedField<T> valued, Field<T> v)
        : IResidueTask<T, List<string>>
    {
        private readonly Random random = new(0);

        public List<string> Run<TResidue>(ResidueField<T, TResidue> residues) =>
            [
                .. Enumerable
                    .Range(0, 25)
                    .SelectMany(_ => Check(residues, Some(), Some(), Some()))
                    .Where(law => !law.Holds)
                    .Select(law => law.Name),
            ];

        private IEnumerable<(string Name, bool Holds)> Check<TResidue>(
            ResidueField<T, TResidue> residues,
            T a,
            T b,
            T c
        )
        {
            yield return ("sums commute", Same(k.Add(a, b), k.Add(b, a)));
            yield return ("products commute", Same(k.Multiply(a, b), k.Multiply(b, a)));
            yield return ("sums associate", Same(k.Add(k.Add(a, b), c), k.Add(a, k.Add(b, c))));
            yield return ("products associate", Same(k.Multiply(k.Multiply(a, b), c), k.Multiply(a, k.Multiply(b, c))));
            yield return ("distribution", Same(k.Multiply(a, k.Add(b, c)), k.MultiplyAdd(k.Multiply(a, b), a, c)));
            yield return ("inverses", Same(k.Multiply(a, k.Invert(a)), k.One) && Same(k.Add(a, k.Negate(a)), default!));
            yield return ("one is not zero", !Same(k.Add(a, k.Multiply(a, k.One)), a));
            yield return ("characteristic", k.IsZero(k.FromInteger(k.Characteristic)));

            var parsed = new Ring<T>(k, ["x"], new Algebra(1))
                .Parse(k.Format(a, Notation.Text), Separators.Any)
                .Polynomials[0]
                .Coefficients[0];
            List<Integer> words = [];
            k.Write(a, words);
            var stored = k.Read(new IntegerStream(words));
            yield return ("text", Same(parsed, a) && k.Precision(parsed) == k.Precision(a));
            yield return ("integers", Same(stored, a) && k.Precision(stored) == k.Precision(a));

            var (sum, product, first) = (k.Add(a, b), k.Multiply(a, b), residues.Domain.Field);
            var (x, y, least) = (residues.FirstDigit(a), residues.FirstDigit(b), Math.Min(Value(a), Value(b)));
            yield return ("valuations add", Value(product) == Value(a) + Value(b));
            yield return (
                "first digits multiply",
                first.IsZero(first.Subtract(residues.FirstDigit(product), first.Multiply(x, y)))
            );
            var digit = first.Add(Value(a) == least ? x : default!, Value(b) == least ? y : default!);
            yield return (
                "first digits add",
                first.IsZero(digit)
                    ? Same(sum, default!) || Value(sum) > least
                    : Value(sum) == least && first.IsZero(first.Subtract(residues.FirstDigit(sum), digit))
            );
            var drawn = ((CoefficientField<T>)v).RandomIntegral(random);
            yield return ("random elements are integral", k.IsZero(drawn) || Value(drawn) >= 0);
            yield return ("the uniformizer has value 1", valued.IsTrivial || Value(valued.Uniformizer!) == 1);
        }

        private int Value(T a) => valued.IsTrivial ? 0 : v.Valuation(a);

        // At finite precision, as far as the digits go.
        private bool Same(T a, T b) =>
            k.Subtract(a, b) is var difference && (k.IsZero(difference) || !k.IsDecided(difference));

        private T Some()
        {
            T Power(int exponent) => valued.IsTrivial ? k.One : k.Power(valued.Uniformizer!, exponent);
            T Integral() =>
                k.MultiplyAdd(k.RandomIntegral(random), k.RandomIntegral(random), Power(3)) is var a && !k.IsZero(a)
                    ? a
                    : Integral();
            T a = k.Multiply(k.Divide(Integral(), Integral()), Power(random.Next(-2, 3)));
            return k.KnowsZero ? a : k.Add(a, k.BigO(Power(Value(a) + random.Next(4, 9))));
        }
    }
}
