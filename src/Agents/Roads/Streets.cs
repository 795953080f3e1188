using System.Numerics;

namespace Cityloom.Agents;

/// <summary>The road patches as a graph.</summary>
internal readonly struct Streets(Town town)
{
    public Vec2 PointOf(int patch) => town.Land.CentreOf(patch) + new Vec2(town[patch].RoadEast, town[patch].RoadNorth) / 100;

    public void Move(int patch, Vec2 point)
    {
        var (east, north) = (point - town.Land.CentreOf(patch)) * 100;
        town[patch].RoadEast = (short)Math.Round(east);
        town[patch].RoadNorth = (short)Math.Round(north);
    }

    public Links LinksOf(int patch) => new(patch, town[patch].Links, town.Land.Steps);

    public int DegreeOf(int patch) => BitOperations.PopCount(town[patch].Links);

    /// <summary>The bit in a patch's links that stands for a neighbour.</summary>
    public byte BitOf(int patch, int neighbour) => (byte)(1 << Array.IndexOf(town.Land.Steps, neighbour - patch));

    public bool AreLinked(int one, int other) => (town[one].Links & BitOf(one, other)) != 0;

    /// <summary>The direction of a road through a patch; at a dead end, the way out of the end.</summary>
    public Vec2 HeadingAt(int patch)
    {
        int other = LinksOf(patch).First;
        return other >= 0 ? (PointOf(patch) - PointOf(other)).Unit : new Vec2(1, 0);
    }

    /// <summary>The centre and the roads that the city has for good. They are never erased, and all others lead to them.</summary>
    public List<int> Roots()
    {
        List<int> roots = [town.Record.Centre];
        var patches = town.Patches;
        for (int patch = 0; patch < patches.Length; patch++)
        {
            if (patches[patch].LinksInCity != 0)
                roots.Add(patch);
        }
        return roots;
    }

    public void Link(int one, int other, Paving way, bool isInherited = false)
    {
        foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(one, other), (other, one)])
        {
            byte bit = BitOf(from, to);
            town[from].Links |= bit;
            town[from].PrimaryLinks |= way >= Paving.Primary ? bit : default;
            town[from].InheritedLinks |= isInherited ? bit : default;
        }
    }

    public void Unlink(int one, int other)
    {
        foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(one, other), (other, one)])
        {
            byte others = (byte)~BitOf(from, to);
            town[from].Links &= others;
            town[from].PrimaryLinks &= others;
            town[from].InheritedLinks &= others;
            town[from].StandingLinks &= others;
        }
    }

    public void Inherit(List<Node> nodes, Paving way)
    {
        // A road out of the city may run on past the patches that have a whole circle around them.
        var land = town.Land;
        nodes = nodes.FindAll(node => land.IsOnMap(node.Point));
        foreach (var (i, (patch, point)) in nodes.Index())
        {
            if (town[patch].Road == Paving.None)
                Move(patch, point);
            town.Pave(patch, way);
            if (i > 0 && land.Distance(nodes[i - 1].Patch, patch) is > 0 and < Land.NeighbourReach)
                Link(nodes[i - 1].Patch, patch, way, isInherited: true);
        }
    }

    /// <summary>The patches that one is linked to.</summary>
    internal struct Links(int patch, int bits, int[] steps)
    {
        public int Current { get; private set; }

        /// <summary>-1 if there is none.</summary>
        public readonly int First => bits == 0 ? -1 : patch + steps[BitOperations.TrailingZeroCount(bits)];

        public readonly Links GetEnumerator() => this;

        public bool MoveNext()
        {
            Current = First;
            bits &= bits - 1;
            return Current >= 0;
        }
    }
}
