using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Adds a placed district to one column of nearness, and finds the candidates that are now too near it.</summary>
internal sealed class NearnessLoop(float[] xs, float[] ys, Columns<float> nearness, float minDistance, VectorWidth width) : IHalvedLoop
{
    private readonly int[] found = new int[xs.Length];

    /// <summary>The column, which must be open.</summary>
    public int Column { get; set; }

    public Vec2 Site { get; set; }

    /// <summary>The rows that each half has found, in order.</summary>
    public ArraySegment<int>[] TooNear { get; } = new ArraySegment<int>[2];

    public void Run(int half, Range rows)
    {
        int first = rows.Start.Value;
        var sums = nearness[Column][rows];
        var kernel = new NearnessKernel(
            xs.AsSpan(rows), ys.AsSpan(rows), (float)Site.X, (float)Site.Y, minDistance, sums, found.AsSpan(rows));
        Lanes.Run(ref kernel, width);
        foreach (ref int row in found.AsSpan(first, kernel.TooNearCount))
            row += first;
        TooNear[half] = new ArraySegment<int>(found, first, kernel.TooNearCount);
    }
}

/// <summary>Gives each candidate its suitability for one use.</summary>
internal sealed class SuitabilityLoop(Columns<float> nearness, Columns<double> fixedTerms, VectorWidth width) : IHalvedLoop
{
    public Chunk Candidates { get; set; }

    /// <summary>The use's column of fixed terms, which must be open.</summary>
    public int Column { get; set; }

    public List<Pull> Pulls { get; } = new(nearness.Count);

    /// <summary>The weight of the neighbour term, over the number of districts placed.</summary>
    public float Scale { get; set; }

    public void Run(int half, Range rows)
    {
        var kernel = new SuitabilityKernel(
            nearness.All[rows.Start..],
            CollectionsMarshal.AsSpan(Pulls),
            Scale,
            fixedTerms[Column][rows],
            MemoryMarshal.Cast<NeighbourTerm, float>(Candidates.GetSpan<NeighbourTerm>()[rows]),
            MemoryMarshal.Cast<Suitability, double>(Candidates.GetSpan<Suitability>()[rows]));
        Lanes.Run(ref kernel, width);
    }
}
