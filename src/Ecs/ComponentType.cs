using System.Collections.Concurrent;

namespace Cityloom.Ecs;

/// <summary>Stands for a component's type where a type argument cannot.</summary>
public abstract class ComponentType
{
    private static int known;

    private ComponentType()
    {
    }

    /// <summary>The component's .NET type.</summary>
    public abstract Type Type { get; }

    /// <summary>What <see cref="Labelled"/> was given; null for any other type.</summary>
    internal string? Label { get; private init; }

    /// <summary>An index into lookup tables. It depends on which type a process met first, so nothing is ordered by it.</summary>
    internal int Index { get; } = Interlocked.Increment(ref known) - 1;

    /// <summary>A bit for each type, shared once there are more than 64: it can rule an archetype out, but never in.</summary>
    internal static ulong Digest(ReadOnlySpan<ComponentType> types)
    {
        ulong digest = 0;
        foreach (var type in types)
            digest |= 1UL << type.Index;
        return digest;
    }

    /// <summary>The one instance that stands for <typeparamref name="T"/>.</summary>
    public static ComponentType Of<T>() => Typed<T>.Instance;

    /// <summary>The one instance that stands for a type.</summary>
    public static ComponentType Of(Type type) =>
        (ComponentType)typeof(Typed<>).MakeGenericType(type).GetField(nameof(Typed<>.Instance))!.GetValue(null)!;

    /// <summary>
    /// A component that holds a <typeparamref name="T"/> and is told from others that do by a label, so an entity may have many.
    /// </summary>
    internal static ComponentType Labelled<T>(string label) => Typed<T>.ByLabel.GetOrAdd(label, _ => new Typed<T> { Label = label });

    /// <inheritdoc/>
    public override string ToString() => Label ?? Type.Name;

    internal abstract Column NewColumn();

    private sealed class Typed<T> : ComponentType
    {
        public static readonly Typed<T> Instance = new();
        public static readonly ConcurrentDictionary<string, ComponentType> ByLabel = [];

        public override Type Type => typeof(T);

        internal override Column NewColumn() => new Column<T>();
    }
}
