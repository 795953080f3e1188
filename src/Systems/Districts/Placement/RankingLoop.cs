using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>Finds the two most suitable of some candidates.</summary>
internal sealed class RankingLoop(VectorWidth width) : IHalvedLoop
{
    public Chunk Candidates { get; set; }

    /// <summary>Those that each half has found.</summary>
    public BestTwo[] Best { get; } = new BestTwo[2];

    public void Run(int half, Range rows)
    {
        var suitabilities = MemoryMarshal.Cast<Suitability, double>(Candidates.GetSpan<Suitability>()[rows]);
        var kernel = new RankingKernel(suitabilities, Candidates.GetSpan<Candidate>()[rows], Candidates.Entities[rows], new BestTwo());
        Lanes.Run(ref kernel, width);
        Best[half] = kernel.Best;
    }
}
