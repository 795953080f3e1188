using System.Numerics;
using Cityloom.Render;

namespace Cityloom.Tests;

public class PaletteTests
{
    /// <summary>In CIELAB units; about 2.3 is just noticeable.</summary>
    private const double LeastDifference = 12;

    // Machado, Oliveira and Fernandes 2009, at full severity, on linear RGB.
    [Theory]
    [InlineData("normal", new[] { 1f, 0, 0, 0, 1, 0, 0, 0, 1 })]
    [InlineData(
        "protanopia",
        new[] { 0.152286f, 1.052583f, -0.204868f, 0.114503f, 0.786281f, 0.099216f, -0.003882f, -0.048116f, 1.051998f })]
    [InlineData(
        "deuteranopia",
        new[] { 0.367322f, 0.860646f, -0.227968f, 0.280085f, 0.672501f, 0.047413f, -0.011820f, 0.042940f, 0.968881f })]
    [InlineData(
        "tritanopia",
        new[] { 1.255528f, -0.076749f, -0.178779f, -0.078411f, 0.930809f, 0.147602f, 0.004733f, 0.691367f, 0.303900f })]
    public void Uses_that_can_share_a_map_differ_clearly_from_each_other_and_from_water(string sight, float[] matrix)
    {
        var model = LandUseModel.Load("western-europe");
        foreach (var core in model.Cores)
        {
            var colours = model.Uses.Where(use => model.Shares[use.Id.Index] + core.Shares[use.Id.Index] > 0 || use.Id == core.First)
                .Select(use => (use.Name, Seen: Lab(Colour.Of(use.Colour), matrix)))
                .Append((Name: "water", Seen: Lab(Palette.Water, matrix))).ToList();
            Assert.Empty(
                from one in colours
                from other in colours
                where one.Name != other.Name && Vector3.Distance(one.Seen, other.Seen) < LeastDifference
                select $"{one.Name} and {other.Name} with {sight}");
        }
    }

    private static Vector3 Lab(Colour colour, float[] matrix)
    {
        static float Linear(byte value) => value / 255f is var v && v <= 0.04045f ? v / 12.92f : MathF.Pow((v + 0.055f) / 1.055f, 2.4f);
        static float Curve(float t) => t > 0.008856f ? MathF.Cbrt(t) : 7.787f * t + 16f / 116;
        var light = new Vector3(Linear(colour.Red), Linear(colour.Green), Linear(colour.Blue));
        float Channel(int row) => Math.Clamp(Vector3.Dot(light, new Vector3(matrix.AsSpan(3 * row))), 0, 1);
        var seen = new Vector3(Channel(0), Channel(1), Channel(2));
        float x = Curve(Vector3.Dot(seen, new(0.4124f, 0.3576f, 0.1805f)) / 0.9505f);
        float y = Curve(Vector3.Dot(seen, new(0.2126f, 0.7152f, 0.0722f)));
        float z = Curve(Vector3.Dot(seen, new(0.0193f, 0.1192f, 0.9505f)) / 1.089f);
        return new Vector3(116 * y - 16, 500 * (x - y), 200 * (y - z));
    }
}
