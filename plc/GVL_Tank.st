(* The variables of config/raw-terminals.yaml. In TwinCAT, a global variable list named GVL_Tank. *)
VAR_GLOBAL
    nLevel      : INT;          (* the input terminal's value: 0 to 32767 is 0 to 4 m *)
    bLevelError : BOOL;         (* its error bit *)
    fSetpoint   : REAL := 2.0;  (* m *)
    bAuto       : BOOL;
    fManual     : REAL;         (* percent; taken in manual, when it changes *)
    nValve      : INT;          (* AdrcPlc writes it: 0 to 32767 is 0 to 100 percent *)
    nHeartbeat  : UDINT;
END_VAR
