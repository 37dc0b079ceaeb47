using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Symmetry;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>
/// The complete field K at one working precision. Its numbers are intervals, so every digit that they claim is right.
/// </summary>
internal abstract class Ground(Field<Number> numbers, int capacity, Job job)
{
    public Field<Number> Numbers => numbers;

    public UnivariateRing<Number> Ring { get; } = new(numbers);

    /// <summary>The most digits that a number can hold.</summary>
    public int Capacity => capacity;

    public Job Job => job;

    /// <summary>The integers for dense products if K is Q_p, and otherwise null.</summary>
    public IntegerRing? Integers { get; protected init; }

    public Number Uniformizer => Shifted(numbers.One, 1);

    /// <summary>A number times a power of the uniformizer.</summary>
    public static Number Shifted(Number a, int count) => a.IsZero ? a : new(a.Unit, checked(a.Order + count), a.Digits);

    public static Number Blurred(Number a, int precision) => LocalField<int, object?>.Blur(a, precision);

    /// <summary>The exact number that has the known digits and no others.</summary>
    public abstract Number Center(Number a);

    /// <summary>Runs a task that needs first digits, whatever the residue field.</summary>
    public abstract TResult WithDigits<TResult>(IDigitsTask<TResult> task);

    /// <summary>The coordinates of some rows in a basis. Overwrites both the rows and the basis.</summary>
    /// <exception cref="PrecisionException">The digits do not show that the basis is independent.</exception>
    public T[][] Coordinates<T>(Field<T> field, T[][] basis, T[][] rows)
    {
        try
        {
            var lu = new DenseLu<T>(field, job, [.. basis, .. rows], basis.Length, basis.Length);
            int[] places = PermutationGroup.Inverse(lu.RowOrder[..basis.Length]);
            return Array.ConvertAll(lu.Coordinates, row => Array.ConvertAll(places, place => row[place]));
        }
        catch (UnluckyException)
        {
            throw new PrecisionException("A matrix is singular.");
        }
    }
}

/// <summary>Work with the first digits of numbers, whatever the type of the residue field's elements.</summary>
internal interface IDigitsTask<out TResult>
{
    TResult Run<TResidue>(ResidueDigits<TResidue> digits);
}

internal sealed class Ground<T> : Ground
{
    // Digits carried beyond the wanted ones. More make a restart rarer, and every product longer.
    private const int GuardDigits = 4;

    private readonly LocalField<T, object?> local;

    private Ground(BallDomain<T> complete, LocalField<T, object?> local, Job job)
        : base(local, local.Capacity, job)
    {
        (Complete, this.local) = (complete, local);
        Integers = local is IWholeUnits units ? new(units) : null;
    }

    public BallDomain<T> Complete { get; }

    /// <summary>Raises the precision until the task succeeds, as it must in the end for exact input.</summary>
    public static TResult WithEnoughDigits<TResult>(
        BallDomain<T> complete,
        int digits,
        Job job,
        Func<Ground<T>, TResult> task
    )
    {
        // Over infinite constants each further term of a series is longer too, so the precision rises in smaller steps.
        int After(int held) => checked(held + (complete.Residues.Order.IsZero ? held / 4 : held));
        for (var ground = To(complete, digits, job); ; ground = To(complete, After(ground.Capacity), job))
        {
            try
            {
                return task(ground);
            }
            catch (PrecisionException)
            {
                job.Logger.PrecisionRaised(ground.Capacity);
            }
        }
    }

    public static Ground<T> To(BallDomain<T> complete, int digits, Job job) =>
        new(complete, complete.Balls.Completion.Boxed(digits + GuardDigits), job);

    public override Number Center(Number a) => local.Expand(local.Truncation(a));

    public Number Expand(T a) => local.Expand(a);

    public T Truncation(Number a) => local.Truncation(a);

    public Number Enter(Ball<T>? a) => a is null ? default : local.Enter(a);

    public Ball<T>? Leave(Number a) => local.Leave(a);

    /// <summary>One root of a squarefree polynomial from each class of conjugates.</summary>
    public List<Root> RootsOf(T[] polynomial, RootsWanted wanted) =>
        WithDigits(new RootTask(this, Array.ConvertAll(polynomial, Expand), wanted));

    public override TResult WithDigits<TResult>(IDigitsTask<TResult> task) =>
        Complete.Residues.Run(new InResidues<TResult>(this, task));

    private sealed class RootTask(Ground ground, Number[] polynomial, RootsWanted wanted) : IDigitsTask<List<Root>>
    {
        public List<Root> Run<TResidue>(ResidueDigits<TResidue> digits) =>
            new MacLane<TResidue>(ground, digits, polynomial).Roots(wanted);
    }

    private sealed class InResidues<TResult>(Ground<T> ground, IDigitsTask<TResult> task)
        : IResidueTask<Ball<T>?, TResult>
    {
        public TResult Run<TResidue>(ResidueField<Ball<T>?, TResidue> residues)
        {
            var (field, generator) = (residues.Domain.Field, ground.Expand(ground.Complete.Valued.ResidueGenerator!));
            Number ByCoordinates(TResidue digit)
            {
                List<Integer> coordinates = [];
                field.Write(digit, coordinates);
                return ground.Ring.Evaluate([.. coordinates.Select(ground.Numbers.FromInteger)], generator);
            }
            var digitsOf = new ResidueDigits<TResidue>(
                field,
                a => residues.FirstDigit(ground.Leave(new(a.Unit, 0, 1))),
                digit => residues.Constant is { } constant ? ground.Enter(constant(digit)) : ByCoordinates(digit)
            );
            return task.Run(digitsOf);
        }
    }
}

/// <summary>For an exact field.</summary>
internal sealed class CompletionOf<T> : ICompleteTask<T, BallDomain<T>>
{
    public BallDomain<T> Run<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter) =>
        (BallDomain<T>)(object)complete;
}
