namespace ParetoGate;

/// <summary>Bad input: an option, a name, a point or a file. The message is one line that names the cause.</summary>
public sealed class InputException : ArgumentException
{
    /// <summary>Creates the error from a message fit to show to the user as it is.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
