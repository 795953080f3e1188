using System.Reflection;

namespace Cityloom.Systems;

/// <summary>One growth system of a run.</summary>
internal sealed class HostedGrowth(GrowthKind kind)
{
    public GrowthKind Kind => kind;

    public Assembly Assembly => kind.Create.Method.Module.Assembly;

    /// <summary>Null until its first turn.</summary>
    public IGrowthSystem? System { get; set; }

    /// <summary>Whether it has ever asked for the city. It may have kept that, and read it in any later year without asking.</summary>
    public bool HasLooked { get; set; }
}
