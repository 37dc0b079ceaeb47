using System.Text;

namespace Tropical.Tests;

/// <summary>A seeded mutator. TROPICAL_FUZZ sets the number of inputs.</summary>
[Parallelizable(ParallelScope.All)]
public class FuzzTests
{
    private static readonly int Inputs = int.Parse(Environment.GetEnvironmentVariable("TROPICAL_FUZZ") ?? "5000");

    private static readonly string[] Seeds =
    [
        "{2x2y - 3/4, (x + y)^3 = x_1;}",
        "x**2*dx − y² · 5\r\n[x_1 + 1]^(2)",
        "(3 + O(2^10))*x + O(2^-1)",
        "(t^2 + 1)/(t - 1)*x*y + a*dx",
        "(1 + t + O(t^3))*x, dx*x",
    ];

    private static readonly string[] Pieces =
    [
        .. "()[]{}^*/+-=,;.\n 01279xyt_aOe²⁻₁\0\uFEFF\ud800".Select(c => c.ToString()),
        "**",
        "dx",
        "x_1",
        "O(",
        "^-1",
        "^0",
        "99999999999",
        "^40",
        "/0",
    ];

    private static readonly string[] Wrappers =
    [
        "ideal(",
        ")",
        "ideal I =",
        "_[1]=",
        "\n_[2]=",
        "<",
        ">",
        "matrix {{",
        "}}",
        ":",
        ":=",
        ";",
        "//",
        "x",
        "/y",
        "2",
        "\n",
        ",",
        " ",
    ];

    [Test]
    public void TextIsReadAndPrintsBackOrIsRefusedCleanly(
        [Values("QQ", "GF(7)", "GF(4)(t)", "QQ(t)", "Qp(2)", "GF(3)((t))", "Weyl")] string field
    )
    {
        var ring =
            field == "Weyl"
                ? PolynomialRing.CreateWeyl("QQ", ["dx", "dy", "x", "y"], homogenized: true)
                : PolynomialRing.Create(field, ["x", "y", "dx", "x_1"]);
        var random = new Random(field.Length);
        List<string> corpus = [.. Seeds, "x"];
        for (int i = 0; i < Inputs; i++)
        {
            var text = new StringBuilder(corpus[random.Next(corpus.Count)]);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text.Remove(at, Math.Min(random.Next(3), text.Length - at))
                    .Insert(
                        at,
                        random.Next(8) > 0 ? Pieces[random.Next(Pieces.Length)] : corpus[random.Next(corpus.Count)]
                    );
            }

            if (Survives(ring, text.ToString()) && text.Length < 60)
            {
                corpus.Add(text.ToString());
            }
        }

        Assert.That(corpus, Has.Count.GreaterThan(Inputs / 100));
    }

    [Test]
    public void WrappersAreRemovedOrRefusedCleanly([Values] bool laurent)
    {
        var (ring, random) = (PolynomialRing.Create("QQ", ["x", "y"]), new Random(0));
        int read = Enumerable
            .Range(0, 4 * Inputs)
            .Count(_ => Survives(ring, string.Concat(random.GetItems(Wrappers, random.Next(1, 7))), laurent));
        Assert.That(read, Is.GreaterThan(Inputs / 50));
    }

    private static bool Survives(PolynomialRing ring, string text, bool laurent = false)
    {
        PolynomialList list;
        string[] printed;
        try
        {
            using var job = new Job(new Controls { TimeoutSeconds = 0.1 });
            list = ring.Parse(text, new Options { Laurent = laurent });
            printed = [.. Enumerable.Range(0, list.Count).Select(i => list.Format(i, Notation.Text))];
        }
        catch (TropicalException error)
            when (error is InputException or LimitException or PrecisionException or TimeLimitException)
        {
            return false;
        }
        catch (Exception error)
        {
            throw new AssertionException($"On '{text}': {error}");
        }

        if (printed.Sum(f => f.Length) > 2000)
        {
            return false;
        }

        Assert.That(ring.Parse(printed).Values(), Is.EqualTo(list.Values()), text);
        Assert.That(ring.FromArrays(list.ToArrays()).Values(), Is.EqualTo(list.Values()), text);
        return true;
    }
}
