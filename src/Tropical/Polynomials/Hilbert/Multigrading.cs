using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polynomials;

/// <summary>
/// A grading by the integers modulo <see cref="Buckets"/> that makes some polynomials homogeneous. It mixes all their
/// gradings, such as a minor's by rows and by columns. The monomials of one residue form a bucket, and two multidegrees
/// mostly lie in different buckets.
/// </summary>
internal sealed class Multigrading
{
    /// <summary>More buckets tell more multidegrees apart, and make every step of a numerator longer.</summary>
    public const int Buckets = 512;

    // With fewer independent gradings, a degree has too few multidegrees for buckets to repay their cost.
    private const int FewestGradings = 4;

    private readonly int[] weights;

    private Multigrading(int variables, List<Integer[]> gradings)
    {
        var random = new Random(gradings.Count);
        var mixed = Vectors.Mix(variables, [.. gradings.Select(_ => (Integer)random.Next(Buckets))], gradings);
        weights = Array.ConvertAll(mixed, weight => (int)(long)(weight % Buckets));
    }

    /// <summary>The bucket of each variable, up to a multiple of <see cref="Buckets"/>.</summary>
    public ReadOnlySpan<int> Weights => weights;

    /// <summary>A grading that makes each support homogeneous, or null if they have too few gradings.</summary>
    public static Multigrading? For(int variables, IEnumerable<Monomial[]> supports)
    {
        var gradings = new Cone(variables, [], []);
        var grading = new Multigrading(variables, gradings.Lineality);

        // A new grading may expose a monomial that fell in the right bucket by chance, so repeat until nothing changes.
        for (Multigrading? tested = null; tested != grading;)
        {
            tested = grading;
            foreach (var support in supports)
            {
                while (grading.Stray(support) is { } stray)
                {
                    var difference = Enumerable.Range(0, variables).Select(i => (Integer)(stray[i] - support[0][i]));
                    gradings.Constrain([[.. difference]], []);
                    if (gradings.Lineality.Count < FewestGradings)
                    {
                        return null;
                    }

                    grading = new Multigrading(variables, gradings.Lineality);
                }
            }
        }

        return grading;
    }

    public bool IsSameAs(Multigrading other) => Weights.SequenceEqual(other.Weights);

    public int BucketOf(Monomial monomial)
    {
        int sum = 0;
        foreach (int i in ExponentVectors.Support(monomial.Exponents))
        {
            sum += weights[i] * monomial[i];
        }

        return sum & (Buckets - 1);
    }

    // A monomial of the support outside the first one's bucket, or null.
    private Monomial? Stray(Monomial[] support)
    {
        int bucket = support.Length > 0 ? BucketOf(support[0]) : 0;
        return Array.Find(support, m => BucketOf(m) != bucket);
    }
}
