(* The variables of config/dc-link.yaml. In TwinCAT, a global variable list named GVL_Adrc. *)
VAR_GLOBAL
    fVoltage   : LREAL;  (* V; the PLC writes it from its input terminal *)
    fCurrent   : LREAL;  (* A; AdrcPlc writes it, and the PLC passes it to its output terminal *)
    nHeartbeat : UDINT;  (* AdrcPlc counts it up with every write *)
END_VAR
