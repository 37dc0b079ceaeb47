using System.Text;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class FileTests
{
    private const string Phcpack =
        " 2\n -5 + y**2;\n x*y\n - 3;\n\nTITLE : deux équations; très simples\n\nTHE SOLUTIONS :\n2 2\n x :  1.3E+00 0.0E+00\n";

    [TestCase(Phcpack, "QQ", "y x", "y^2 - 5, x*y - 3")]
    [TestCase("1 2\r\n 2.00000000000000E+00*a - 1.0*b + 1E2;", "QQ", "a b", "2a - b + 100")]
    [TestCase("x\n0\nx^3-1", "QQ", "x", "x^3 - 1")]
    [TestCase("z, y \r\n101\r\n-y+\r\n2/3*z,\r\nz*y\r\n-1\r\n", "GF(101)", "z y", "-y + 2/3*z, z*y - 1")]
    [TestCase("_u[1],\n_u[2]\n0\n_u[1]-_u[2]^2", "QQ", "_u[1] _u[2]", "_u[1] - _u[2]^2")]
    [TestCase("Q[b,a,c]\n{a2b-c,\n-2bc\n+a}\n{(1,0,2)}\n(1,2,3)", "QQ", "b a c", "a^2*b - c, a - 2*b*c")]
    [TestCase("Z/7Z[x1,x2]{x1x2+8}", "GF(7)", "x1 x2", "x1*x2 + 1")]
    [TestCase("Q(t)[x,y]\n{t*x+y}", "QQ(t)", "x y", "t*x + y")]
    [TestCase("{ac-b2,\nbb-a}\n{\n(1,0,2)}", "QQ", "a b c", "a*c - b^2, b^2 - a")]
    [TestCase("(aa-b,bb-a}\n((1,0))", "QQ", "a b", "a^2 - b, b^2 - a")]
    [TestCase("(x1,x0)\n{x0*x1-1}", "QQ", "x1 x0", "x0*x1 - 1")]
    [TestCase("1\n y + 1;\n\n z**5*y - 1;\nTITLE : reduced", "QQ", "y", "y + 1")]
    [TestCase("Q[x,y]\n{}", "QQ", "x y", "")]
    [TestCase("x10*y - 1\nx2 + x1\n", "QQ", "x1 x2 x10 y", "x10*y - 1, x2 + x1")]
    [TestCase("ideal(beta*alpha, alpha^2)", "QQ", "alpha beta", "alpha*beta, alpha^2")]
    [TestCase("# Equations\n  # (two)\nx + y\nx*y - 1\n# end", "QQ", "x y", "x + y, x*y - 1")]
    [TestCase("# gfan, 7\nZ/7Z[a,b]\n{a+1,100*b,\n# {c}\nb}", "GF(7)", "a b", "a + 1, 2*b, b")]
    [TestCase("# count\n1\nx - 1;", "QQ", "x", "x - 1")]
    [TestCase("x_{1}^{2}+x_{2}x_{10} - x_1", "QQ", "x_1 x_2 x_10", "x_1^2 + x_2*x_10 - x_1")]
    [TestCase("x[1, 3]*x[1, 2] - x[1,3]", "QQ", "x[1,2] x[1,3]", "x[1,3]*x[1,2] - x[1,3]")]
    [TestCase("x[[1, 3]]^2 - x[[2, 1]]", "QQ", "x[[1,3]] x[[2,1]]", "x[[1,3]]^2 - x[[2,1]]")]
    [TestCase("p_{0,1}*p_{2,3} + 1", "QQ", "p_{0,1} p_{2,3}", "p_{0,1}*p_{2,3} + 1")]
    [TestCase("Q[p_{0,1},p_{2,3}]{p_{0,1}+p_{2,3}}", "QQ", "p_{0,1} p_{2,3}", "p_{0,1} + p_{2,3}")]
    [TestCase("x(1)(3)*x(2)(1) - 2", "QQ", "x(1)(3) x(2)(1)", "x(1)(3)*x(2)(1) - 2")]
    [TestCase("x(1)*x(2) - 2", "QQ", "x(1) x(2)", "x(1)*x(2) - 2")]
    [TestCase("z = x^2\ny = x*(x + 1)", "QQ", "x y z", "z - x^2, y - x^2 - x")]
    [TestCase("a = 5\nu1 = u2^2", "QQ", "a u1 u2", "a - 5, u1 - u2^2")]
    [TestCase("rate*mass - 1\nmass\ndose - 2", "QQ", "dose mass rate", "rate*mass - 1, mass, dose - 2")]
    public void ReadsFilesAsStored(string text, string field, string variables, string expected)
    {
        var list = Read(Encoding.UTF8.GetBytes(text));
        Assert.That((list.Ring.FieldName, string.Join(' ', list.Ring.Variables)), Is.EqualTo((field, variables)));
        list.ShouldEqual(expected);
    }

    [Test]
    public void ReadsEveryEncoding(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "latin1")] string name,
        [Values] bool marked
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] mark = marked || name == "utf-32" ? encoding.GetPreamble() : [];
        Read([.. mark, .. encoding.GetBytes(Phcpack.Replace("**2", "²"))]).ShouldEqual("y^2 - 5, x*y - 3");
    }

    [TestCase("3\nx;\ny;", "only 2 end with a semicolon")]
    [TestCase("1\nx;\ny - 1;\n", "more follow")]
    [TestCase("2 3\nx;\ny;", "3 unknowns")]
    [TestCase("x\n6\nx - 1", "neither 0 nor a prime")]
    [TestCase("x\n0\nx - y", "unknown variable 'y'")]
    [TestCase("Q[x]{x}\n{x + 1}", "ambiguous")]
    [TestCase("Q[x]{x,", "cut short")]
    [TestCase("x2y - z", "Give variables")]
    [TestCase("x*y - xy", "Give variables")]
    [TestCase(" \n", "empty")]
    [TestCase("Equations\nx^2 + y\nx*y", "title")]
    [TestCase("My ideal\nx^2 + y", "title")]
    [TestCase("Ideal in x and y\nx^2 + y", "title")]
    [TestCase("Example 3\nx^2 + y", "title")]
    [TestCase("cyclic-3\r\nx + y + z\r\nx*y*z - 1", "title")]
    [TestCase("x^2 + y\nend", "title")]
    [TestCase("f1 = x+y", "label")]
    [TestCase("f1 = x^2 + y\nf2 = f1*x", "label")]
    [TestCase("g = x*y - 1;", "label")]
    [TestCase("eq = a*b - 1", "label")]
    [TestCase("sqrt(2)*x", "function")]
    [TestCase("Sqrt[2]*x + Sqrt[3]", "function")]
    [TestCase("x^2 + foo(x + 1)", "function")]
    [TestCase("f(x) = x^2 + 1", "function")]
    [TestCase("1\nsqrt(2)*x - 1;", "function")]
    [TestCase("x(2)*y - x", "ambiguous")]
    [TestCase("x_{i}^2 + 1", "numbers in its index")]
    [TestCase("x_1x_2 + y^2", "Give variables")]
    [TestCase("x+y\tx-y", "a tab")]
    [TestCase("x+0,5*y;", "comma between digits")]
    [TestCase("1\nx+1,5*y;", "comma between digits")]
    [TestCase("x^2 + 1_000", "between its digits")]
    [TestCase("{\na*b-c}\n{\na*b-c+d}", "more than one list")]
    [TestCase("{a*b, c}{a*b + d, c}", "more than one list")]
    [TestCase("{{a*b},{c}}", "more than one list")]
    public void RefusesWithTheCause(string text, string cause) =>
        Assert.That(
            () => Read(Encoding.UTF8.GetBytes(text)),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    [TestCase("1\n\n x - 1.1;", "RR", "x - 11/10", "line 3")]
    [TestCase("1\nx - 1.0E-40;", "RR", "x - 1/10^40", "floating-point")]
    [TestCase("1\nx + 2*i;", "CC", "x + 2*i", "imaginary")]
    public void RoundedNumbersAreKeptButNotTakenForExact(string text, string field, string expected, string cause)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var list = Read(bytes);
        Assert.That(list.Ring.FieldName, Is.EqualTo(field));
        list.ShouldEqual(expected);
        using var job = new Job();
        Assert.That(() => list.GroebnerBasis(new Options { Valuation = "2" }, job), Throws.TypeOf<InputException>());
        Assert.That(() => Read(bytes, field: "QQ"), Throws.TypeOf<InputException>().With.Message.Contains(cause));
    }

    [TestCase(new byte[] { 0x78, 0xC2, 0xB2, 0x2B, 0xE9 }, "ambiguous")]
    [TestCase(new byte[] { 0xFF, 0xFE, 0x78, 0, 0x2B }, "not valid")]
    [TestCase(new byte[] { 0x1F, 0x8B, 8, 0, 0, 0, 0, 3 }, "compressed")]
    public void RefusesBytesThatAreNoText(byte[] bytes, string cause) =>
        Assert.That(() => Read(bytes), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void TheCallerMaySayWhatTheFileDoesNot()
    {
        Read("x\n0\nx^3-1"u8.ToArray(), "plain").ShouldEqual("x, 0, x^3 - 1");
        Read("x2y - z"u8.ToArray(), variables: ["z", "y", "x"]).ShouldEqual("x^2*y - z");
        Assert.That(Read("t,x\n0\nt*x - 1"u8.ToArray(), field: "QQ(t)").Ring.Variables, Is.EqualTo(["x"]));
        Assert.That(
            () => Read("x\n7\nx"u8.ToArray(), field: "QQ"),
            Throws.TypeOf<InputException>().With.Message.Contains("lies over GF(7)")
        );
        Assert.That(
            () => Read("x\n0\nx"u8.ToArray(), "gfan"),
            Throws.TypeOf<InputException>().With.Message.Contains("starts with its ring")
        );
    }

    [TestCase("Q[x,y]{x^-1+y,x*y}")]
    [TestCase("2\n x**(-1) + y;\n x*y;")]
    public void ReadsNegativeExponentsWhereTheyAreAllowed(string text)
    {
        var list = Read(Encoding.UTF8.GetBytes(text), laurent: true);
        list.ShouldEqual("1 + x*y, x*y");
        Assert.That(list.IsLaurent, Is.True);
        Assert.That(Read("Q[x,y]{x*y/y}"u8.ToArray(), laurent: true).IsLaurent, Is.False);
    }

    private static PolynomialList Read(
        byte[] bytes,
        string? format = null,
        string? field = null,
        string[]? variables = null,
        bool laurent = false
    )
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, bytes);
            return SystemFile.Read(path, format, field, variables, new Options { Laurent = laurent });
        }
        finally
        {
            File.Delete(path);
        }
    }
}
