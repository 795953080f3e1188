using System.Reflection;

namespace Cityloom.Systems;

/// <summary>A system of Cityloom's own that runs someone else's code.</summary>
internal interface IHosting
{
    Assembly Guest { get; }
}
